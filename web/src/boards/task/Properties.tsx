import { Anchor, NativeSelect, Text } from "@mantine/core";
import { CircleCheck, Hourglass } from "lucide-react";
import type { ReactNode } from "react";
import { useTranslation } from "react-i18next";
import { Link } from "wouter";
import { Time } from "../../core/time/Time";
import { Avatar } from "../../core/ui/Avatar";
import { Deferred } from "../../core/ui/Deferred";
import type { Person } from "../../groups/people";
import { editTask } from "../data/edits";
import { useDays } from "../fields/days";
import { FieldButton } from "../fields/FieldButton";
import { InlineText } from "../fields/InlineText";
import type { Field } from "../fields/picking";
import { RepeatInWords } from "../fields/RepeatPicker";
import { DueDate, LabelChips, StatusChip } from "../marks";
import { taskHref } from "../paths";
import { assigned } from "../sorting";
import { useTask } from "../sync";
import type { BoardState, Task } from "../types";
import { downloadHref, isLink, useAttachments } from "./queries";
import classes from "./Task.module.css";

interface Props {
  state: BoardState;
  task: Task;
  whyNot: string | null;
}

function Property({ name, children }: { name: string; children: ReactNode }) {
  return (
    <div>
      <dt>{name}</dt>
      <dd>{children}</dd>
    </div>
  );
}

function Named({ username, name }: Person) {
  return (
    <span className={classes.person}>
      <Avatar name={name} username={username} size={22} /> {name}
    </span>
  );
}

function OtherTask({ state, id }: { state: BoardState; id: string }) {
  const { task } = useTask(state, id);
  if (!task) return null;
  const finished = task.archived || task.status.id === state.statuses.at(-1)?.id;
  return (
    <Anchor inherit component={Link} href={taskHref(task)} className={classes.other}>
      {finished ? <CircleCheck size={14} /> : <Hourglass size={14} />}
      {finished ? <del>{task.title}</del> : task.title}
    </Anchor>
  );
}

function DeliverableLink({ task, whyNot }: Props) {
  const { t } = useTranslation("boards");
  const link = task.deliverable && isLink(task.deliverable) ? task.deliverable : "";
  return (
    <InlineText
      label={t("field.deliverable")}
      value={link}
      readOnly={whyNot !== null}
      placeholder={whyNot ? "—" : t("task.set")}
      onSave={(text) => editTask(task, { deliverable: text || null })}
    >
      {/* Before the server has checked it, it may be any text. */}
      <Anchor
        inherit
        href={/^https?:/i.test(link) ? link : undefined}
        target="_blank"
        rel="noopener noreferrer nofollow"
      >
        {link}
      </Anchor>
    </InlineText>
  );
}

/** A link, or one of the task's attachments. */
function Deliverable(props: Props) {
  const { t } = useTranslation("boards");
  const { task, whyNot } = props;
  const files = useAttachments(task).data ?? [];
  const chosen = files.find(({ id }) => id === task.deliverable);
  const options = files.map(({ id, name }) => ({ value: id, label: name }));
  return (
    <>
      {chosen ? (
        <Anchor inherit href={downloadHref(task, chosen.id)} download className={classes.other}>
          {chosen.name}
        </Anchor>
      ) : (
        <DeliverableLink {...props} />
      )}
      {files.length > 0 && !whyNot && (
        <NativeSelect
          size="xs"
          aria-label={t("task.deliverableKind")}
          data={[{ value: "", label: t("task.aLink") }, ...options]}
          value={chosen?.id ?? ""}
          onChange={(event) => editTask(task, { deliverable: event.currentTarget.value || null })}
        />
      )}
    </>
  );
}

export function Properties(props: Props) {
  const { t } = useTranslation("boards");
  const { state, task, whyNot } = props;
  const days = useDays();
  const status = state.statuses.find(({ id }) => id === task.status.id);
  const manager = task.people.find(({ username }) => username === task.manager);
  const people = assigned(task).map((person) => <Named key={person.username} {...person} />);

  /** Someone who can only read is spared the empty ones. */
  function picked(field: Field, value: ReactNode, empty?: string) {
    if (whyNot && !value && !empty) return null;
    return (
      <Property name={t(`field.${field}`)}>
        <FieldButton field={field} task={task} whyNot={whyNot} empty={empty ?? t("task.set")}>
          {value}
        </FieldButton>
      </Property>
    );
  }

  return (
    <div className={classes.aside}>
      <dl className={classes.properties}>
        {picked("status", status && <StatusChip {...status} />)}
        {picked(
          "assignedUsers",
          people[0] && people,
          task.assignees ? undefined : t("task.unassigned"),
        )}
        {picked("labels", task.labels[0] && <LabelChips task={task} labels={state.labels} />)}
        {picked("startDate", task.startDate && days.shown("startDate", task.startDate))}
        {picked(
          "dueDate",
          task.dueDate && <DueDate at={task.dueDate} finished={status === state.statuses.at(-1)} />,
        )}
        {picked(
          "repeat",
          task.repeat && (
            <Deferred>
              <RepeatInWords task={task} />
            </Deferred>
          ),
        )}
        {task.nextTask && (
          <Property name={t("field.nextTask")}>
            <OtherTask state={state} id={task.nextTask} />
          </Property>
        )}
        {(!whyNot || task.waitsFor.length > 0) && (
          <Property name={t("field.waitsFor")}>
            {task.waitsFor.map((id) => (
              <OtherTask key={id} state={state} id={id} />
            ))}
            {!whyNot && (
              <FieldButton
                field="waitsFor"
                task={task}
                whyNot={null}
                empty={t(task.waitsFor[0] ? "task.change" : "task.set")}
              >
                {null}
              </FieldButton>
            )}
          </Property>
        )}
        {picked("manager", manager && <Named {...manager} />)}
        {(!whyNot || task.assignees) && (
          <Property name={t("task.otherAssignees")}>
            <InlineText
              label={t("task.otherAssignees")}
              value={task.assignees}
              readOnly={whyNot !== null}
              placeholder={t("task.set")}
              onSave={(assignees) => editTask(task, { assignees })}
            />
          </Property>
        )}
        {(!whyNot || task.deliverable) && (
          <Property name={t("field.deliverable")}>
            {state.board.can.readDetails ? (
              <Deliverable {...props} />
            ) : (
              <DeliverableLink {...props} />
            )}
          </Property>
        )}
      </dl>
      <Text size="xs" c="dimmed" mt="xs">
        #{task.number} · {t("field.createdOn")} <Time at={task.createdOn} />
        {task.version > 1 && (
          <>
            <br />
            {t("field.updatedOn")} <Time at={task.updatedOn} as="relative" />
          </>
        )}
      </Text>
    </div>
  );
}
