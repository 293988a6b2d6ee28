import { DateTime, Info } from "luxon";
import { useTranslation } from "react-i18next";
import { useDates } from "../core/time/dates";
import { DAY_MINUTES, originalStart } from "./event/draft";
import { type Pattern, parseRepeat, type Repeat, WEEKDAYS, weekOfMonth } from "./event/repeat";
import type { CalendarEvent } from "./queries";

const WEEKS = ["first", "second", "third", "fourth", "fifth"] as const;
const UNITS = [
  ["week", 7 * DAY_MINUTES],
  ["day", DAY_MINUTES],
  ["hour", 60],
] as const;

/** Times, rules and reminders as a person says them. */
export function useWording() {
  const { t } = useTranslation("calendar");
  const dates = useDates();
  const { locale, zone } = dates;
  const list = (items: string[]) => new Intl.ListFormat(locale).format(items);

  function length(minutes: number): string {
    const [unit, size] = UNITS.find(([, size]) => minutes % size === 0) ?? ["minute", 1];
    return new Intl.NumberFormat(locale, { style: "unit", unit, unitDisplay: "long" }).format(
      minutes / size,
    );
  }

  function pattern(kind: Pattern, start: DateTime, count = 1, days: string[] = []): string {
    const names = Info.weekdays("long", { locale });
    const weekday = names[start.weekday - 1] ?? "";
    const chosen = names.filter((_, at) => days.includes(WEEKDAYS[at] ?? ""));
    return t(`repeat.${kind}`, {
      count,
      weekday: chosen.length > 0 ? list(chosen) : weekday,
      day: start.day,
      date: start.setLocale(locale).toLocaleString({ month: "long", day: "numeric" }),
      week: t(`repeat.weeks.${WEEKS[weekOfMonth(start) - 1] ?? "first"}`),
    });
  }

  function rule(repeat: Repeat, start: DateTime): string {
    const { kind, interval, days, ends, count, until, custom } = repeat;
    if (kind === "never" || kind === "custom") return t("repeat.byRule", { rule: custom });
    const every = pattern(kind, start, interval, days);
    const date = DateTime.fromISO(until, { locale }).toLocaleString(DateTime.DATE_MED);
    if (ends === "until") return t("repeat.untilDate", { every, date });
    return ends === "count" ? t("repeat.times", { every, count }) : every;
  }

  return {
    list,
    length,
    pattern,
    rule,
    reminder: (minutes: number) =>
      minutes === 0 ? t("reminders.atStart") : t("reminders.before", { time: length(minutes) }),
    repeats(event: CalendarEvent): string {
      const start = originalStart(event, zone);
      return rule(parseRepeat(event.rrule, start), start);
    },
    when({
      time,
      end_time,
      start_day,
      end_day,
      duration,
    }: Pick<CalendarEvent, "time" | "end_time" | "start_day" | "end_day" | "duration">): string {
      if (!start_day || !end_day)
        return duration ? dates.range(time, end_time) : dates.dateTime(time);
      const lastDay = DateTime.fromISO(end_day, { zone: "UTC" }).minus({ days: 1 }).toJSDate();
      const format = new Intl.DateTimeFormat(locale, { dateStyle: "full", timeZone: "UTC" });
      return format.formatRange(new Date(start_day), lastDay);
    },
  };
}
