import { Box, type BoxProps, Group } from "@mantine/core";
import type { ReactNode } from "react";
import { useTranslation } from "react-i18next";
import { useDates } from "../time/dates";
import { dayIn, movedTo, nextAt, type Span, timeIn } from "./clocks";
import { DayField, type DayFieldProps } from "./DayField";
import classes from "./Pickers.module.css";
import { TimeField, type TimeFieldProps } from "./TimeField";

/** Lays out a `DayField` and a `TimeField` as one control. */
export function DayAndTime(props: BoxProps & { children: ReactNode }) {
  return <Box className={classes.pair} {...props} />;
}

export interface ClockProps extends DayFieldProps {
  value: string;
  timeZone: string;
  /** The time that a day gets while none is chosen. */
  usually?: string;
  /** Hides the time, which is kept. */
  allDay?: boolean;
  time?: Partial<TimeFieldProps>;
}

/** A day and a time on a zone's wall clock, "2027-03-22T19:30". It has both or neither. */
export function ClockFields({
  value,
  onChange,
  usually = "09:00",
  allDay,
  time,
  flex,
  ...props
}: ClockProps) {
  const { t } = useTranslation("pickers");
  const zone = props.timeZone;
  const today = useDates(zone).dayKey(Date.now());
  const day = dayIn(value) || today;
  const dayField = (
    <DayField
      {...props}
      flex={flex}
      value={dayIn(value)}
      onChange={(day) => onChange(day && `${day}T${timeIn(value) || usually}`)}
      onTimed={allDay ? undefined : (day, time) => onChange(`${day}T${time}`)}
    />
  );
  if (allDay) return dayField;
  return (
    <DayAndTime flex={flex}>
      {dayField}
      <TimeField
        aria-label={t("timeOf")}
        required={props.required || value !== ""}
        value={timeIn(value)}
        on={{ day, zone }}
        onChange={(time) => onChange(time && `${day}T${time}`)}
        {...time}
      />
    </DayAndTime>
  );
}

interface SpanProps extends Pick<ClockProps, "timeZone" | "allDay" | "required" | "description"> {
  value: Span;
  onChange: (span: Span) => void;
  errors: { start?: ReactNode; end?: ReactNode };
}

/** A start and an end. Moving the start takes the end along. */
export function SpanFields({ value, onChange, errors, description, ...both }: SpanProps) {
  const { t } = useTranslation("pickers");
  const { start, end } = value;
  const zone = both.timeZone;
  const withinADay = start && end > start && end < nextAt(start, timeIn(start));
  const byLength = withinADay && {
    after: timeIn(start),
    on: { day: dayIn(start), zone },
    // To end when it starts is a deadline, not a whole day.
    onChange: (time: string) =>
      onChange({ start, end: time === timeIn(start) ? start : nextAt(start, time) }),
  };
  return (
    <Group align="flex-start" gap="sm">
      <ClockFields
        {...both}
        flex="1 1 236px"
        label={t("start")}
        description={description}
        time={{ "aria-label": t("startTime") }}
        value={start}
        error={errors.start}
        onChange={(to) => onChange(to ? movedTo(to, value, zone) : { start: "", end })}
      />
      <ClockFields
        {...both}
        flex="1 1 236px"
        label={t("end")}
        time={{ "aria-label": t("endTime"), ...byLength }}
        value={end}
        error={errors.end}
        onChange={(to) => onChange({ start, end: to })}
      />
    </Group>
  );
}
