import type { ReactNode } from "react";
import { useTranslation } from "react-i18next";
import { DayAndTime } from "../../core/pickers/ClockFields";
import { DayField } from "../../core/pickers/DayField";
import { TimeField } from "../../core/pickers/TimeField";
import { useDates } from "../../core/time/dates";
import { type DateField, useDays } from "./days";

interface Props {
  field: DateField;
  /** An instant. */
  value?: string | null;
  error?: ReactNode;
  withoutCalendar?: boolean;
  onChange: (instant: string | null) => void;
}

/** A day, and a time for those who want one. */
export function DayInput({ field, value = null, error, withoutCalendar, onChange }: Props) {
  const { t } = useTranslation("boards");
  const [{ zone }, days] = [useDates(), useDays()];
  const [day, time] = [days.dayOf(value), days.timeOf(field, value)];
  const set = (day: string, time: string) => onChange(day ? days.instant(field, day, time) : null);
  return (
    <DayAndTime>
      <DayField
        label={t(`field.${field}`)}
        error={error}
        withoutCalendar={withoutCalendar}
        value={day}
        onChange={(to) => set(to, time)}
        onTimed={set}
      />
      <TimeField
        aria-label={t("date.time")}
        disabled={!day}
        value={time}
        on={day ? { day, zone } : undefined}
        onChange={(to) => set(day, to)}
      />
    </DayAndTime>
  );
}
