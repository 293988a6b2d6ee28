import { DateTime } from "luxon";
import type { Schemas } from "../../core/api/types";
import { clockOf } from "../../core/pickers/clocks";
import type { CalendarEvent, Scope } from "../queries";
import { movedRule, NEVER, parseRepeat, type Repeat, ruleOf } from "./repeat";

export const DAY_MINUTES = 24 * 60;

/** What the web app asks for a new event, unless its author says otherwise. */
export const USUALLY = { announce: true, reminders: [30] };

/** A stretch of the calendar. An all-day one ends at the midnight after its last day. */
export interface Stretch {
  start: DateTime;
  end: DateTime;
  allDay: boolean;
}

/** An event as the form holds it. Fields are named as the API's, so that its errors find them. */
export interface Draft {
  name: string;
  all_day: boolean;
  /** The start and the end, on the wall clock of `time_zone`. The end's day is included. */
  time: string;
  duration: string;
  time_zone: string;
  rrule: Repeat;
  location: string;
  description: string;
  reminders: string[];
  /** How many days this date was moved by itself from where its series has it. */
  daysMoved: number;
}

export function draftFor({ start, end, allDay }: Stretch): Draft {
  return {
    name: "",
    all_day: allDay,
    time: clockOf(allDay ? start.set({ hour: 9 }) : start),
    duration: clockOf(allDay ? end.minus({ days: 1 }).set({ hour: 10 }) : end),
    time_zone: start.zoneName ?? "UTC",
    rrule: NEVER,
    location: "",
    description: "",
    reminders: (allDay ? [DAY_MINUTES] : USUALLY.reminders).map(String),
    daysMoved: 0,
  };
}

/** In the event's own zone, or the reader's where that has no name. */
export function stretchOf(event: CalendarEvent, readersZone: string): Stretch {
  const zone = event.time_zone ?? readersZone;
  return {
    start: DateTime.fromISO(event.start_day ?? event.time, { zone }),
    end: DateTime.fromISO(event.end_day ?? event.end_time, { zone }),
    allDay: event.all_day,
  };
}

export function originalStart(event: CalendarEvent, readersZone: string): DateTime {
  return DateTime.fromISO(event.original_time, { zone: event.time_zone ?? readersZone });
}

function daysMoved(event: CalendarEvent, readersZone: string): number {
  const day = stretchOf(event, readersZone).start.startOf("day");
  return Math.round(day.diff(originalStart(event, readersZone).startOf("day"), "days").days);
}

export function draftOf(event: CalendarEvent, readersZone: string): Draft {
  return {
    ...draftFor(stretchOf(event, readersZone)),
    name: event.name,
    rrule: parseRepeat(event.rrule, originalStart(event, readersZone)),
    daysMoved: daysMoved(event, readersZone),
    location: event.location,
    description: event.description,
    reminders: event.reminders.map(String),
  };
}

export function stretchIn({ time, duration, time_zone: zone, all_day }: Draft): Stretch {
  const start = DateTime.fromISO(time, { zone });
  const end = DateTime.fromISO(duration, { zone });
  if (!all_day) return { start, end, allDay: false };
  return { start: start.startOf("day"), end: end.plus({ days: 1 }).startOf("day"), allDay: true };
}

/** The day that a rule is worded by: the series' own, even where this date has left it. */
export function ruleStart(draft: Draft): DateTime {
  return stretchIn(draft).start.minus({ days: draft.daysMoved });
}

export function timingOf({ start, end, allDay }: Stretch) {
  const length = allDay ? end.diff(start, "days").days : end.diff(start, "minutes").minutes;
  return {
    time: (allDay ? start.toISODate() : start.toUTC().toISO()) ?? "",
    duration: Math.round(length) * (allDay ? DAY_MINUTES : 1),
    all_day: allDay,
  };
}

export function eventIn(draft: Draft) {
  const stretch = stretchIn(draft);
  const { name, location, description, time_zone } = draft;
  const rrule = ruleOf(draft.rrule, ruleStart(draft));
  const reminders = draft.reminders.map(Number);
  return { name, location, description, time_zone, rrule, reminders, ...timingOf(stretch) };
}

function differ(one: unknown, other: unknown): boolean {
  return JSON.stringify(one) !== JSON.stringify(other);
}

/** Only what was edited, so that a change to all occurrences leaves the rest of each as it is. */
export function changesIn(draft: Draft, original: Draft): Schemas["EventChanges"] {
  const before: Record<string, unknown> = eventIn(original);
  const { rrule, ...after } = eventIn(draft);
  const edited = Object.entries(after).filter(([name, value]) => differ(value, before[name]));
  return { ...Object.fromEntries(edited), ...(differ(draft.rrule, original.rrule) && { rrule }) };
}

export function scopesFor(changes: Schemas["EventChanges"]): Scope[] {
  const ofTheSeries = ["rrule", "time_zone", "reminders"].some((name) => name in changes);
  return ofTheSeries ? ["following", "all"] : ["this", "following", "all"];
}

/** What more a move must say when it takes other occurrences along. */
export function ruleChange(event: CalendarEvent, scope: Scope, to: Stretch, readersZone: string) {
  const { start } = stretchOf(event, readersZone);
  const moved = to.start.setZone(start.zone, { keepLocalTime: to.allDay });
  const off = { days: daysMoved(event, readersZone) };
  const rrule =
    scope === "this" ? undefined : movedRule(event.rrule, start.minus(off), moved.minus(off));
  return rrule ? { rrule } : {};
}

export function anHourFrom(start: DateTime): Stretch {
  return { start, end: start.plus({ hours: 1 }), allDay: false };
}

export function theNextHour(zone: string): Stretch {
  return anHourFrom(DateTime.now().setZone(zone).plus({ hours: 1 }).startOf("hour"));
}
