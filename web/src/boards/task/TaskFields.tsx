import {
  MultiSelect,
  NativeSelect,
  Select,
  SimpleGrid,
  TagsInput,
  Textarea,
  TextInput,
} from "@mantine/core";
import { useTranslation } from "react-i18next";
import { personOptions } from "../../groups/people";
import { DayInput } from "../fields/DayInput";
import { statusOptions } from "../marks";
import type { BoardState, Task } from "../types";
import { ChecklistInput } from "./ChecklistInput";
import type { DraftForm } from "./draft";
import { useAttachments } from "./queries";
import { usePeople } from "./usePeople";

function DeliverableLink({ form }: { form: DraftForm }) {
  const { t } = useTranslation("boards");
  return (
    <TextInput
      label={t("field.deliverable")}
      placeholder="https://"
      inputMode="url"
      {...form.getInputProps("deliverable")}
    />
  );
}

/** A link, or one of the task's attachments. */
function DeliverableChoice({ task, form }: { task: Task; form: DraftForm }) {
  const { t } = useTranslation("boards");
  const files = useAttachments(task).data ?? [];
  const chosen = files.find(({ id }) => id === form.values.deliverable);
  const options = files.map(({ id, name }) => ({ value: id, label: name }));
  return (
    <>
      {files.length > 0 && (
        <NativeSelect
          label={t("task.deliverableKind")}
          data={[{ value: "", label: t("task.aLink") }, ...options]}
          value={chosen?.id ?? ""}
          onChange={(event) => form.setFieldValue("deliverable", event.currentTarget.value)}
        />
      )}
      {!chosen && <DeliverableLink form={form} />}
    </>
  );
}

interface Props {
  state: BoardState;
  task?: Task;
  form: DraftForm;
}

export function TaskFields({ state, task, form }: Props) {
  const { t } = useTranslation("boards");
  const people = personOptions(usePeople(state.board, task ? [task] : []));
  const { labels } = form.values;
  const labelled = (name: string) =>
    labels.find((one) => one.name === name) ?? { name, color: null };
  return (
    <>
      <TextInput
        label={t("field.title")}
        required
        data-autofocus
        {...form.getInputProps("title")}
      />
      <Textarea
        label={t("field.description")}
        placeholder={t("task.markdown")}
        minRows={3}
        maxRows={14}
        {...form.getInputProps("description")}
      />
      <SimpleGrid cols={{ base: 1, xs: 2 }} spacing="sm">
        <NativeSelect
          label={t("field.status")}
          data={statusOptions(state.statuses)}
          {...form.getInputProps("status")}
        />
        <DayInput field="dueDate" {...form.getInputProps("dueDate")} />
        <MultiSelect
          label={t("field.assignedUsers")}
          data={people}
          searchable
          hidePickedOptions
          {...form.getInputProps("assignedUsers")}
        />
        <TextInput
          label={t("task.otherAssignees")}
          placeholder={t("task.otherAssigneesHint")}
          {...form.getInputProps("assignees")}
        />
        <Select
          label={t("field.manager")}
          data={people}
          searchable
          clearable
          clearButtonProps={{ "aria-label": t("filter.clear") }}
          {...form.getInputProps("manager")}
        />
        {task ? <DeliverableChoice task={task} form={form} /> : <DeliverableLink form={form} />}
      </SimpleGrid>
      <TagsInput
        label={t("field.labels")}
        placeholder={t("task.labelsHint")}
        data={state.labels.map(({ name }) => name)}
        value={labels.map(({ name }) => name)}
        error={form.errors.labels}
        onChange={(names) => form.setFieldValue("labels", names.map(labelled))}
      />
      <ChecklistInput form={form} />
    </>
  );
}
