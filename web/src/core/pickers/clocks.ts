// A day is "2027-03-22", a time is "19:30", and a clock joins them with a T. Each is "" if unset.
import { DateTime } from "luxon";

export const clockOf = (time: DateTime) => time.toFormat("yyyy-MM-dd'T'HH:mm");
export const dayIn = (clock: string) => clock.slice(0, 10);
export const timeIn = (clock: string) => clock.slice(11);

export function clockAt(instant: string | null, zone: string): string {
  return instant ? clockOf(DateTime.fromISO(instant, { zone })) : "";
}

export function instantOf(clock: string, zone: string): string | null {
  return DateTime.fromISO(clock, { zone }).toUTC().toISO({ suppressMilliseconds: true });
}

/** Whether the zone's clocks jump over it, as they do in spring. */
export function isSkipped(clock: string, zone: string): boolean {
  return clockOf(DateTime.fromISO(clock, { zone })) !== clock;
}

export function minutesBetween(start: string, end: string, zone: string): number {
  return (+DateTime.fromISO(end, { zone }) - +DateTime.fromISO(start, { zone })) / 60_000;
}

/** The first clock after `start` that shows this time. */
export function nextAt(start: string, time: string): string {
  const day = DateTime.fromISO(dayIn(start), { zone: "UTC" });
  return `${day.plus({ days: time > timeIn(start) ? 0 : 1 }).toISODate()}T${time}`;
}

export interface Span {
  start: string;
  end: string;
}

/** The span, moved to another start. It keeps its length, or gets an hour if it had none. */
export function movedTo(start: string, span: Span, zone: string): Span {
  function endIn(zone: string): string {
    const at = (clock: string) => DateTime.fromISO(clock, { zone });
    const hasLength = span.start && span.end >= span.start;
    const length = hasLength ? at(span.end).diff(at(span.start), ["days", "minutes"]) : { hour: 1 };
    return clockOf(at(start).plus(length));
  }
  // In the hour that autumn repeats, a later instant can show an earlier time.
  return { start, end: endIn(zone) > start ? endIn(zone) : endIn("UTC") };
}
