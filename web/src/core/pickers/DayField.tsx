import { CloseButton, Popover, TextInput, type TextInputProps } from "@mantine/core";
import { CalendarDays } from "lucide-react";
import { DateTime } from "luxon";
import { type KeyboardEvent, useId, useState } from "react";
import { useTranslation } from "react-i18next";
import { useDates } from "../time/dates";
import { Calendar } from "./Calendar";
import { DROPDOWN, PLACEMENT } from "./dropdown";
import { readDay } from "./reading";
import { useTyping } from "./useTyping";

/** How far back a day that is typed without a year may lie. */
const MONTHS_BACK = { future: 2, past: 11 };

export interface DayFieldProps extends Omit<TextInputProps, "value" | "onChange" | "min"> {
  /** "2027-03-22", or "". A field that is not `required` can be cleared. */
  value?: string;
  onChange: (day: string) => void;
  /** Lets a time be typed after the day, as in "tomorrow 7pm". */
  onTimed?: (day: string, time: string) => void;
  min?: string;
  /** Where its days usually lie. */
  looksTo?: keyof typeof MONTHS_BACK;
  /** Whose "today" counts; the account's by default. */
  timeZone?: string | null;
  /** Where a `Calendar` is already in sight. */
  withoutCalendar?: boolean;
}

/** A day, typed or picked. Takes `getInputProps`. */
export function DayField({
  value = "",
  onChange,
  onTimed,
  min,
  looksTo = "future",
  timeZone,
  withoutCalendar,
  error,
  ...props
}: DayFieldProps) {
  const { t } = useTranslation("pickers");
  const today = useDates(timeZone).dayKey(Date.now());
  const { locale, date } = useDates("UTC");
  const [focus, setFocus] = useState<"field" | "calendar" | null>(null);
  const id = useId();
  const near = DateTime.fromISO(value || today, { locale });
  const yearFrom = near.minus({ months: MONTHS_BACK[looksTo] }).toISODate() ?? today;
  const reader = { locale, today, yearFrom };
  const tooEarly = (day: string) =>
    !!min && !!day && day < min && t("errors.early", { day: date(min) });

  function read(text: string) {
    if (!text.trim() && !props.required) return () => onChange("");
    const { day, time } = readDay(text, reader) ?? {};
    if (!day) return t("errors.day", { example: near.toLocaleString(DateTime.DATE_SHORT) });
    if (!time) return tooEarly(day) || (() => onChange(day));
    return onTimed ? tooEarly(day) || (() => onTimed(day, time)) : t("errors.dayOnly");
  }
  const shown = value && near.isValid ? date(value) : value;
  const typing = useTyping({ shown, read, fault: tooEarly(value) });

  function close() {
    setFocus(null);
    typing.input.ref.current?.focus();
  }
  function pick(day: string) {
    close();
    typing.forget();
    onChange(day);
  }
  function onKeyDown(event: KeyboardEvent) {
    typing.input.onKeyDown(event);
    if (event.key === "Escape" || event.key === "Enter") setFocus(null);
    if (event.key !== "ArrowDown" || withoutCalendar) return;
    event.preventDefault();
    setFocus("calendar");
  }

  const clearable = value && !props.required && !props.disabled;
  const combobox = {
    role: "combobox",
    "aria-haspopup": "dialog" as const,
    "aria-expanded": focus !== null,
    "aria-controls": focus ? id : undefined,
    "data-mantine-stop-propagation": focus ? true : undefined,
    onClick: () => setFocus("field"),
  };
  return (
    <Popover
      {...PLACEMENT}
      opened={focus !== null}
      withRoles={false}
      onDismiss={() => setFocus(null)}
    >
      <Popover.Target>
        <TextInput
          placeholder={t("day")}
          {...props}
          {...typing.input}
          {...(!withoutCalendar && combobox)}
          error={typing.error || error}
          rightSectionPointerEvents={clearable ? "all" : "none"}
          rightSection={
            clearable ? (
              <CloseButton aria-label={t("clear")} onClick={() => pick("")} />
            ) : (
              <CalendarDays size={15} />
            )
          }
          onKeyDown={onKeyDown}
          onBlur={() => {
            typing.input.onBlur();
            if (focus === "field") setFocus(null);
          }}
        />
      </Popover.Target>
      <Popover.Dropdown
        {...DROPDOWN}
        id={id}
        role="dialog"
        aria-label={t("calendar")}
        // Tab goes on from the field. Page Up and Page Down turn the months.
        onKeyDownCapture={({ key }) => (key === "Escape" || key === "Tab") && close()}
      >
        <Calendar
          key={String(focus === "calendar")}
          value={readDay(typing.typed ?? "", reader)?.day ?? (near.isValid ? value : "")}
          today={today}
          min={min}
          autoFocus={focus === "calendar"}
          onPick={pick}
        />
      </Popover.Dropdown>
    </Popover>
  );
}
