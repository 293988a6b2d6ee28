import { Group } from "@mantine/core";
import type { ReactNode } from "react";
import { useTranslation } from "react-i18next";
import { DateTimeInput } from "../core/forms/DateTimeInput";
import type { Period } from "./queries";

export interface Times {
  start_date: string | null;
  end_date: string | null;
}

export const NO_TIMES: Times = { start_date: null, end_date: null };

const HOUR = 3_600_000;
// A year that is still being typed, such as 0020, is no time to ask the server about.
const isPlausible = (time: string | null) => time !== null && /^(19|2\d)\d\d-/.test(time);

/** As the API writes a time, so that two equal times are equal strings. */
export const instant = (time: Date) => time.toISOString().replace(".000", "");

function lengthOf({ start_date, end_date }: Times): number {
  return start_date && end_date ? Date.parse(end_date) - Date.parse(start_date) : 0;
}

export function isPeriod(times: Times): times is Period {
  return isPlausible(times.start_date) && isPlausible(times.end_date) && lengthOf(times) > 0;
}

interface Props {
  value: Times;
  onChange: (times: Times) => void;
  errors?: { start_date?: ReactNode; end_date?: ReactNode };
  required?: boolean;
}

/** A start and an end. Moving the start takes the end along. */
export function PeriodInput({ value, onChange, errors, required }: Props) {
  const { t } = useTranslation("rooms");
  const { start_date, end_date } = value;
  const backwards = start_date && end_date && lengthOf(value) <= 0 && t("period.backwards");

  function moveStart(start: string | null) {
    const length = Math.max(lengthOf(value), 0) || HOUR;
    const end = start && instant(new Date(Date.parse(start) + length));
    onChange({ start_date: start, end_date: end ?? end_date });
  }

  return (
    <Group align="flex-start" gap="sm">
      <DateTimeInput
        label={t("period.start")}
        flex="1 1 210px"
        required={required}
        value={start_date}
        error={errors?.start_date}
        onChange={moveStart}
      />
      <DateTimeInput
        label={t("period.end")}
        flex="1 1 210px"
        required={required}
        value={end_date}
        error={errors?.end_date ?? backwards}
        onChange={(end) => onChange({ start_date, end_date: end })}
      />
    </Group>
  );
}
