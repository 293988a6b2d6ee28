import { DAY } from "../../calendar/window";
import type { Dates } from "../../core/time/dates";
import type { AgendaItem } from "../agenda/agenda";

export interface Entry {
  /** "2027-03-22", in the reader's zone. */
  day: string;
  item: AgendaItem;
}

/** What is not over, in the order of its days. What began earlier stands under today. */
export function entriesOf(items: AgendaItem[], dates: Dates, now: number): Entry[] {
  const today = dates.dayKey(now);
  const entries = items.flatMap((item) => {
    const { start_day, end_day } = item.event ?? item.personal ?? {};
    if (end_day ? end_day <= today : Date.parse(item.end_time) < now) return [];
    const first = start_day ?? dates.dayKey(item.time);
    return { day: first.localeCompare(today) < 0 ? today : first, item };
  });
  return entries.sort((one, other) => one.day.localeCompare(other.day));
}

export function weekFrom(day: string): string[] {
  const later = (days: number) => new Date(Date.parse(day) + days * DAY).toISOString();
  return Array.from({ length: 7 }, (_, days) => later(days).slice(0, 10));
}

/** Some instant on a day of the reader's. Zones span more than a day, so no one hour will do. */
export function instantOn(day: string, dates: Dates): number {
  const midnight = Date.parse(day);
  return dates.dayKey(midnight) === day ? midnight : midnight + 0.75 * DAY;
}
