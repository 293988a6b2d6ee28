import { Group, TextInput } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { useTranslation } from "react-i18next";
import { type DateField, useDays } from "./days";

const FIRST_DAY = "1900-01-01";

interface Props {
  field: DateField;
  /** An instant. Only the first value is read. */
  value?: string | null;
  error?: ReactNode;
  onChange: (instant: string | null) => void;
}

/** A day, and a time for those who want one. */
export function DayInput({ field, value = null, error, onChange }: Props) {
  const { t } = useTranslation("boards");
  const days = useDays();
  const [typed, setTyped] = useState({ day: days.dayOf(value), time: days.timeOf(field, value) });

  function set({ day, time }: typeof typed) {
    setTyped({ day, time });
    // A year is typed through 0002, 0020 and 0202.
    if (!day || day >= FIRST_DAY) onChange(day ? days.instant(field, day, time) : null);
  }

  return (
    <Group gap={6} wrap="nowrap" align="flex-start">
      <TextInput
        type="date"
        flex={1}
        label={t(`field.${field}`)}
        min={FIRST_DAY}
        max="2999-12-31"
        error={error}
        value={typed.day}
        onChange={(event) => set({ ...typed, day: event.currentTarget.value })}
      />
      <TextInput
        type="time"
        label={t("date.time")}
        disabled={!typed.day}
        value={typed.time}
        onChange={(event) => set({ ...typed, time: event.currentTarget.value })}
      />
    </Group>
  );
}
