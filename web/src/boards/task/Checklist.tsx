import { Checkbox, Group, Progress, Stack, Title } from "@mantine/core";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import type { Task } from "../types";
import { useChangeTask } from "../writes";
import classes from "./Task.module.css";

export function Checklist({ task, readOnly }: { task: Task; readOnly: boolean }) {
  const { t } = useTranslation("boards");
  const change = useChangeTask(task);
  const [sent, setSent] = useState(task.checklist);
  const items = change.isPending ? sent : task.checklist;
  const done = items.filter((item) => item.done).length;

  function tick(index: number, done: boolean) {
    const checklist = items.map((item, at) => (at === index ? { ...item, done } : item));
    setSent(checklist);
    // The whole list is sent, so the version keeps it from undoing someone else's tick.
    change.mutate({ checklist, version: task.version });
  }

  return (
    <Stack gap={8}>
      <Group gap="sm">
        <Title order={3}>{t("field.checklist")}</Title>
        <Progress
          flex={1}
          size="sm"
          value={(100 * done) / items.length}
          aria-label={t("task.progress", { done, total: items.length })}
        />
      </Group>
      {items.map((item, index) => (
        <Checkbox
          // biome-ignore lint/suspicious/noArrayIndexKey: an item has no id, and texts may repeat
          key={index}
          className={classes.text}
          label={item.text}
          checked={item.done}
          disabled={readOnly}
          onChange={(event) => change.isPending || tick(index, event.currentTarget.checked)}
        />
      ))}
    </Stack>
  );
}
