import { ChevronLeft, ChevronRight } from "lucide-react";
import { DateTime, Info } from "luxon";
import { useState } from "react";
import {
  type ChevronProps,
  DayButton,
  type DayButtonProps,
  DayPicker,
  type DayPickerProps,
} from "react-day-picker";
import { useTranslation } from "react-i18next";
import { useDates } from "../time/dates";
import classes from "./Month.module.css";

const COMPONENTS = {
  Chevron: ({ orientation }: ChevronProps) =>
    orientation === "left" ? <ChevronLeft size={16} /> : <ChevronRight size={16} />,
  // Escape on a day closes the calendar, and not the dialog behind it.
  DayButton: (props: DayButtonProps) => <DayButton {...props} data-mantine-stop-propagation />,
};

/** The library's days are dates in the device's zone, where noon is never skipped. */
const dateOf = (day: string) => new Date(`${day}T12:00`);

interface Props {
  value: string;
  today: string;
  min?: string;
  autoFocus?: boolean;
  onPick: (day: string) => void;
}

/** A month to pick a day from. Use it through `Calendar`, which loads it when first shown. */
export default function Month({ value, today, min, autoFocus, onPick }: Props) {
  const { t } = useTranslation("pickers");
  const { locale } = useDates();
  const [turned, setTurned] = useState<{ to: Date; from: string }>();
  const written = (options: Intl.DateTimeFormatOptions) => {
    const { format } = new Intl.DateTimeFormat(locale, options);
    return (date: Date) => format(date);
  };
  const [inFull, monthOf] = [
    written({ dateStyle: "full" }),
    written({ month: "long", year: "numeric" }),
  ];
  return (
    <DayPicker
      mode="single"
      required
      fixedWeeks
      showOutsideDays
      autoFocus={autoFocus}
      lang={locale}
      classNames={classes}
      components={COMPONENTS}
      weekStartsOn={(Info.getStartOfWeek({ locale }) % 7) as DayPickerProps["weekStartsOn"]}
      today={dateOf(today)}
      month={
        turned?.from === value ? turned.to : dateOf(value || (min && min > today ? min : today))
      }
      onMonthChange={(to) => setTurned({ to, from: value })}
      selected={value ? dateOf(value) : undefined}
      onSelect={(date) => onPick(DateTime.fromJSDate(date).toISODate() ?? "")}
      disabled={min ? { before: dateOf(min) } : undefined}
      formatters={{ formatCaption: monthOf, formatWeekdayName: written({ weekday: "narrow" }) }}
      labels={{
        labelGrid: monthOf,
        labelWeekday: written({ weekday: "long" }),
        labelNav: () => t("months"),
        labelPrevious: () => t("earlier"),
        labelNext: () => t("later"),
        labelDayButton: (date, is) =>
          [inFull(date), is.today && t("today"), is.selected && t("chosen")]
            .filter(Boolean)
            .join(", "),
      }}
    />
  );
}
