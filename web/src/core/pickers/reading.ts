// What people type for a day or a time. Every word must be understood, since a guess would be
// saved. Names and the order of day and month come from the locale.
import { DateTime, Info } from "luxon";
import { fold } from "../text/fold";

export interface Reader {
  locale: string;
  /** "2027-03-22" */
  today: string;
  /** A day with no year falls in the twelve months that begin on this one. */
  yearFrom: string;
}

const YEARS = { first: 1900, last: 2999 };
const FILLERS = ["de", "del", "el", "of", "the", "on"];
const NAMED_TIMES = new Map([
  ["noon", "12:00"],
  ["mediodia", "12:00"],
  ["midnight", "00:00"],
  ["medianoche", "00:00"],
  ["24:00", "00:00"],
]);
const TIME = /^(\d\d?)(?:[:.h ]?([0-5]\d)(?::00)?)? ?(?:h|([ap])\.? ?(?:m\.?)?)?$/;
/** After a day, only what cannot be one of its numbers is a time. */
const DAY_THEN_TIME =
  /^(.+?)(?:(?<=\d)t|,? (?:at |a las? )?)(\d\d?:\d\d.*|\d\d? ?[ap][. m]*|noon|midnight)$/;

const tidy = (text: string) => fold(text).trim().replace(/\s+/g, " ");
const dayOf = (iso: string) => DateTime.fromISO(iso, { zone: "UTC" });
const isNumber = (word: string) => /^\d+$/.test(word);

/** "19:30" for "7:30 pm", "19.30" or "1930". An hour with no am or pm may be one `after` a start. */
export function readTime(typed: string, after?: string): string | null {
  const text = tidy(typed);
  const [, digits, minute = "00", half] = text.match(TIME) ?? [];
  if (NAMED_TIMES.has(text) || !digits) return NAMED_TIMES.get(text) ?? null;
  const hour = Number(digits);
  const clock = (hours: number) => `${String(hours).padStart(2, "0")}:${minute}`;
  if (half) return hour >= 1 && hour <= 12 ? clock((hour % 12) + (half === "p" ? 12 : 0)) : null;
  const mayBeLater = after && hour < 12 && !digits.startsWith("0");
  if (mayBeLater && clock(hour) <= after && after < clock(hour + 12)) return clock(hour + 12);
  return hour < 24 ? clock(hour) : null;
}

/** From 1, the month or weekday whose name begins so in the reader's language, or else in English. */
function numberOf(word: string, kind: "months" | "weekdays", locale: string): number {
  const places = [locale, "en"].map((locale) =>
    Info[kind]("long", { locale }).findIndex((name) => fold(name).startsWith(word)),
  );
  return word.length < 3 ? 0 : (places.find((place) => place >= 0) ?? -1) + 1;
}

/** "tomorrow", "next week", "in 3 days" */
function relativeDay(text: string, { locale, today }: Reader): DateTime | null {
  const count = Number(text.match(/\d{1,4}/) ?? 0);
  for (const language of [locale, "en"])
    for (const numeric of ["auto", "always"] as const) {
      const words = new Intl.RelativeTimeFormat(language, { numeric });
      for (const unit of ["day", "week", "month"] as const)
        for (const away of count ? [count, -count] : [0, 1, -1, 2, -2])
          if (tidy(words.format(away, unit)) === text) return dayOf(today).plus({ [unit]: away });
    }
  return null;
}

function isMonthFirst(locale: string): boolean {
  const parts = new Intl.DateTimeFormat(locale, { month: "numeric", day: "numeric" });
  return parts.formatToParts()[0]?.type === "month";
}

/** The month, the day and perhaps the year, out of their order as written. */
function partsOf(words: string[], locale: string): (string | undefined)[] {
  const numbers = words.filter(isNumber);
  const [name, ...others] = words.filter((word) => !isNumber(word));
  if (others.length > 0 || words.length > 3) return [];
  if (name) return [String(numberOf(name, "months", locale)), ...numbers];
  const [first = "", second, third] = numbers;
  if (first.length === 4) return [second, third, first];
  const monthFirst = isMonthFirst(locale) && Number(first) <= 12;
  return monthFirst ? [first, second, third] : [second, first, third];
}

function calendarDay(words: string[], { locale, yearFrom }: Reader): DateTime | null {
  const [month, day, year] = partsOf(words, locale);
  if (!month || !day || [month, day].some((part) => part.length > 2)) return null;
  const inYear = (year: number) => DateTime.utc(year, Number(month), Number(day));
  if (year) return year.length > 4 ? null : inYear(Number(year.length === 2 ? `20${year}` : year));
  const from = dayOf(yearFrom);
  return [from.year, from.year + 1].map(inYear).find((one) => one >= from) ?? null;
}

function namedDay(text: string, reader: Reader): DateTime | null {
  const words = text
    .replace(/(?<=\d)(st|nd|rd|th)\b/, "")
    .split(/[ ,./-]+/)
    .filter((word) => word && !FILLERS.includes(word));
  const [first = "", ...rest] = words;
  const weekday = numberOf(first, "weekdays", reader.locale);
  const today = dayOf(reader.today);
  if (weekday && rest.length === 0) return today.plus({ days: (weekday - today.weekday + 7) % 7 });
  // Someone who edits "Thu, Dec 24" leaves the weekday as it was. In Spanish, "mar" is also a month.
  return (weekday ? calendarDay(rest, reader) : null) ?? calendarDay(words, reader);
}

/** "24/12", "Dec 24", "friday", "tomorrow 7pm" or ISO 8601, as "2027-12-24" and perhaps "19:00". */
export function readDay(typed: string, reader: Reader): { day: string; time?: string } | null {
  const text = tidy(typed);
  const [, words = text, clock] = text.match(DAY_THEN_TIME) ?? [];
  const time = clock && readTime(clock);
  const date = relativeDay(words, reader) ?? namedDay(words, reader);
  const day = date && date.year >= YEARS.first && date.year <= YEARS.last && date.toISODate();
  return day && time !== null ? { day, time } : null;
}
