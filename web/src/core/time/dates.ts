import { useTranslation } from "react-i18next";
import { useSession } from "../session/useSession";

type Instant = string | number | Date;

const DAY = 86_400_000;
const UNITS = [
  ["day", DAY],
  ["hour", 3_600_000],
  ["minute", 60_000],
] as const;

export const browserZone = Intl.DateTimeFormat().resolvedOptions().timeZone;

function formatsFor(locale: string, zone: string) {
  const format = (options: Intl.DateTimeFormatOptions) =>
    new Intl.DateTimeFormat(locale, { ...options, timeZone: zone });
  const clock = { hour: "numeric", minute: "2-digit" } as const;
  const calendar = { weekday: "short", month: "short", day: "numeric" } as const;
  const time = format(clock);
  const date = format(calendar);
  const dateWithYear = format({ dateStyle: "medium" });
  const dateTime = format({ ...calendar, ...clock });
  const dateTimeWithYear = format({ dateStyle: "medium", timeStyle: "short" });
  const full = format({ dateStyle: "full", timeStyle: "short" });
  const numeric = new Intl.DateTimeFormat("en-US", {
    timeZone: zone,
    month: "2-digit",
    day: "2-digit",
    year: "numeric",
  });
  const words = new Intl.RelativeTimeFormat(locale, { numeric: "auto" });

  function dayKey(at: Instant): string {
    const [month, day, year = ""] = numeric.format(new Date(at)).split("/");
    return `${year.padStart(4, "0")}-${month}-${day}`;
  }
  const isThisYear = (at: Instant) => dayKey(at).slice(0, 4) === dayKey(Date.now()).slice(0, 4);
  const dateOf = (at: Instant) => (isThisYear(at) ? date : dateWithYear).format(new Date(at));
  const dateTimeFormat = (at: Instant) => (isThisYear(at) ? dateTime : dateTimeWithYear);

  return {
    zone,
    locale,
    /** "2027-03-22": the day on which an instant falls in the zone. */
    dayKey,
    /** "7:00 PM" */
    time: (at: Instant) => time.format(new Date(at)),
    /** "Mon, Mar 22", or "Mar 22, 2027" in another year. */
    date: dateOf,
    /** "Mon, Mar 22, 7:00 PM" */
    dateTime: (at: Instant) => dateTimeFormat(at).format(new Date(at)),
    /** "Monday, March 22, 2027 at 7:00 PM" */
    full: (at: Instant) => full.format(new Date(at)),
    /** "Mon, Mar 22, 7:00 – 8:30 PM" */
    range: (start: Instant, end: Instant) =>
      dateTimeFormat(start).formatRange(new Date(start), new Date(end)),
    /** "Today", "Yesterday", "Tomorrow", or else the date. */
    day(at: Instant): string {
      const days = (Date.parse(dayKey(at)) - Date.parse(dayKey(Date.now()))) / DAY;
      const text = Math.abs(days) <= 1 ? words.format(days, "day") : dateOf(at);
      return text.charAt(0).toLocaleUpperCase(locale) + text.slice(1);
    },
    /** "5 minutes ago" or "in 2 days" within a week, or else the date. */
    relative(at: Instant): string {
      const distance = new Date(at).getTime() - Date.now();
      if (Math.abs(distance) >= 7 * DAY) return dateOf(at);
      const [unit, length] = UNITS.find(([, size]) => Math.abs(distance) >= size) ?? [];
      return unit ? words.format(Math.round(distance / length), unit) : words.format(0, "second");
    },
  };
}

export type Dates = ReturnType<typeof formatsFor>;

// Making an Intl formatter is slow, and every row of a list asks for the same ones.
const made = new Map<string, Dates>();

/** Dates as a person writes them, in the reader's language and zone, or in the given zone. */
export function useDates(timeZone?: string | null): Dates {
  const { language } = useTranslation().i18n;
  const me = useSession();
  const zone = timeZone ?? me?.time_zone ?? browserZone;
  // The browser knows the region: British and American readers write English dates differently.
  const locale = navigator.languages.find((tag) => tag.match(`^${language}-[A-Z]{2}$`)) ?? language;
  const key = `${locale} ${zone}`;
  const dates = made.get(key) ?? formatsFor(locale, zone);
  made.set(key, dates);
  return dates;
}
