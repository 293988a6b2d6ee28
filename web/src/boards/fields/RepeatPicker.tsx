import { Stack, Text } from "@mantine/core";
import { useDebouncedCallback } from "@mantine/hooks";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { RepeatFields } from "../../calendar/event/RepeatFields";
import { parseRepeat, type Repeat, ruleOf } from "../../calendar/event/repeat";
import { useWording } from "../../calendar/wording";
import { editTask } from "../data/edits";
import type { Task } from "../types";
import { useDays } from "./days";
import type { PickerProps } from "./picking";

const TYPING_MS = 600;

/** A series starts when its task is due, or else today. */
function useStart({ dueDate }: Task) {
  const days = useDays();
  return dueDate ? days.local(dueDate) : days.today();
}

function isComplete({ kind, ends, until, count }: Repeat): boolean {
  return kind === "never" || ends === "never" || Boolean(ends === "until" ? until : count);
}

export function RepeatInWords({ task }: { task: Task }) {
  const start = useStart(task);
  return useWording().rule(parseRepeat(task.repeat, start), start);
}

export function RepeatPicker({ tasks: [task] }: PickerProps) {
  const { t } = useTranslation("boards");
  const start = useStart(task);
  const [repeat, setRepeat] = useState(() => parseRepeat(task.repeat, start));
  const save = useDebouncedCallback(
    (wanted: Repeat) => {
      const rule = ruleOf(wanted, start) || null;
      if (isComplete(wanted) && rule !== task.repeat) void editTask(task, { repeat: rule });
    },
    // A rule of one's own is wrong until its last letter, so it is saved on closing.
    { delay: repeat.kind === "custom" ? 100 * TYPING_MS : TYPING_MS, flushOnUnmount: true },
  );
  return (
    <Stack gap="xs" p={6}>
      <RepeatFields
        start={start}
        value={repeat}
        error={null}
        onChange={(wanted) => {
          setRepeat(wanted);
          save(wanted);
        }}
      />
      <Text size="xs" c="dimmed">
        {t("task.repeatHint")}
      </Text>
    </Stack>
  );
}
