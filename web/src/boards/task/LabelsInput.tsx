import { Group, TagsInput, Text } from "@mantine/core";
import { useMemo } from "react";
import { useTranslation } from "react-i18next";
import classes from "../Board.module.css";
import { labelsOf } from "../board/filters";
import { NO_COLOR } from "../marks";
import type { Label, Task } from "../types";
import type { DraftForm } from "./draft";

const COLORS = ["#228be6", "#f76707", "#2f9e44", "#ae3ec9", "#e03131", "#0c8599", "#f59f00"];

/** Offers the board's labels, with their colours. A new one takes the next colour in turn. */
export function LabelsInput({ tasks, form }: { tasks: Task[]; form: DraftForm }) {
  const { t } = useTranslation("boards");
  const known = useMemo(() => labelsOf(tasks), [tasks]);
  const { labels } = form.values;

  function labelled(name: string, index: number): Label {
    const color = COLORS[(known.length + index) % COLORS.length] ?? null;
    return [...labels, ...known].find((label) => label.name === name) ?? { name, color };
  }

  return (
    <div>
      <TagsInput
        label={t("field.labels")}
        placeholder={t("task.labelsHint")}
        data={known.map(({ name }) => name)}
        value={labels.map(({ name }) => name)}
        error={form.errors.labels}
        onChange={(names) => form.setFieldValue("labels", names.map(labelled))}
      />
      <Group gap="sm" mt={4}>
        {labels.map(({ name, color }, index) => (
          <Group key={name} component="label" gap={4}>
            <input
              type="color"
              className={classes.swatch}
              aria-label={t("task.colorOf", { name })}
              value={color ?? NO_COLOR}
              onChange={(event) =>
                form.replaceListItem("labels", index, { name, color: event.currentTarget.value })
              }
            />
            <Text span size="xs" c="dimmed">
              {name}
            </Text>
          </Group>
        ))}
      </Group>
    </div>
  );
}
