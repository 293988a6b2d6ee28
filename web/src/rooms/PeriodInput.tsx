import type { ReactNode } from "react";
import { useTranslation } from "react-i18next";
import { SpanFields } from "../core/pickers/ClockFields";
import { useWallClock } from "../core/pickers/useWallClock";
import type { Period } from "./queries";

export interface Times {
  start_date: string | null;
  end_date: string | null;
}

export const NO_TIMES: Times = { start_date: null, end_date: null };

/** As the API writes a time, so that two equal times are equal strings. */
export const instant = (time: Date) => time.toISOString().replace(".000", "");

function lengthOf({ start_date, end_date }: Times): number {
  return start_date && end_date ? Date.parse(end_date) - Date.parse(start_date) : 0;
}

export function isPeriod(times: Times): times is Period {
  return lengthOf(times) > 0;
}

interface Props {
  value: Times;
  onChange: (times: Times) => void;
  errors?: { start_date?: ReactNode; end_date?: ReactNode };
  required?: boolean;
}

/** A start and an end, as instants. */
export function PeriodInput({ value, onChange, errors, required }: Props) {
  const { t } = useTranslation("rooms");
  const { start_date, end_date } = value;
  const backwards = start_date && end_date && lengthOf(value) <= 0 && t("period.backwards");
  const [start, end] = [useWallClock(start_date), useWallClock(end_date)];
  return (
    <SpanFields
      required={required}
      timeZone={start.zone}
      description={start.note}
      value={{ start: start.clock, end: end.clock }}
      errors={{ start: errors?.start_date, end: errors?.end_date ?? backwards }}
      onChange={(to) =>
        onChange({ start_date: start.enter(to.start), end_date: end.enter(to.end) })
      }
    />
  );
}
