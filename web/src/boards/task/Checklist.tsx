import { Checkbox, Group, Progress, Stack, Text, TextInput, Title } from "@mantine/core";
import { Plus, X } from "lucide-react";
import { type ClipboardEvent, useState } from "react";
import { useTranslation } from "react-i18next";
import { IconButton } from "../../core/ui/IconButton";
import { editTask } from "../data/edits";
import { InlineText } from "../fields/InlineText";
import { isEnter, KEEPS_ESCAPE } from "../fields/keys";
import { linesIn } from "../fields/lines";
import type { Task } from "../types";
import classes from "./Task.module.css";

type Item = Task["checklist"][number];

interface Props {
  task: Task;
  readOnly: boolean;
}

function Row({ task, readOnly, item, index }: Props & { item: Item; index: number }) {
  const { t } = useTranslation("boards");
  const number = index + 1;

  /** An item has no id, and someone else may have moved it, so its text finds it again. */
  function replace(by: (item: Item) => Item[]) {
    return editTask(task, ({ checklist }) => {
      const inPlace = checklist[index]?.text === item.text;
      const at = inPlace ? index : checklist.findIndex(({ text }) => text === item.text);
      return { checklist: checklist.flatMap((one, place) => (place === at ? by(one) : one)) };
    });
  }

  return (
    <div className={classes.item} data-done={item.done}>
      <Checkbox
        aria-label={item.text}
        checked={item.done}
        disabled={readOnly}
        onChange={({ currentTarget: { checked } }) => replace((one) => [{ ...one, done: checked }])}
      />
      <InlineText
        label={t("task.item", { number })}
        value={item.text}
        readOnly={readOnly}
        required
        onSave={(text) => replace((one) => [{ ...one, text }])}
      />
      {!readOnly && (
        <IconButton
          icon={X}
          size={28}
          label={t("task.removeItem", { number })}
          onClick={() => replace(() => [])}
        />
      )}
    </div>
  );
}

function NewItem({ task }: { task: Task }) {
  const { t } = useTranslation("boards");
  const [text, setText] = useState("");

  async function add(typed: string) {
    const items = linesIn(typed).map((line) => ({ text: line, done: false }));
    if (items.length === 0) return;
    setText("");
    const saved = await editTask(task, ({ checklist }) => ({ checklist: checklist.concat(items) }));
    if (!saved) setText((since) => since || typed);
  }

  function onPaste(event: ClipboardEvent) {
    const pasted = event.clipboardData.getData("text/plain");
    if (linesIn(pasted).length < 2) return;
    event.preventDefault();
    void add(text + pasted);
  }

  return (
    <TextInput
      variant="unstyled"
      leftSection={<Plus size={16} />}
      classNames={{ section: classes.plus }}
      enterKeyHint="enter"
      aria-label={t("task.addItem")}
      placeholder={t("task.addItem")}
      value={text}
      onChange={(event) => setText(event.currentTarget.value)}
      onKeyDown={(event) => (isEnter(event) ? add(text) : event.key === "Escape" && setText(""))}
      onPaste={onPaste}
      onBlur={() => add(text)}
      {...(text && KEEPS_ESCAPE)}
    />
  );
}

export function Checklist({ task, readOnly }: Props) {
  const { t } = useTranslation("boards");
  const items = task.checklist;
  const done = items.filter((item) => item.done).length;
  if (readOnly && items.length === 0) return null;
  const progress = t("task.progress", { done, total: items.length });
  return (
    <Stack gap={0}>
      <Group gap="sm" mb={4}>
        <Title order={3}>{t("field.checklist")}</Title>
        {items.length > 0 && (
          <>
            <Progress
              flex={1}
              size="sm"
              value={(100 * done) / items.length}
              aria-label={progress}
            />
            <Text size="xs" c="dimmed">
              {progress}
            </Text>
          </>
        )}
      </Group>
      {items.map((item, index) => {
        const twins = items.slice(0, index).filter(({ text }) => text === item.text).length;
        const row = { task, readOnly, item, index };
        return <Row key={`${twins} ${item.text}`} {...row} />;
      })}
      {!readOnly && <NewItem task={task} />}
    </Stack>
  );
}
