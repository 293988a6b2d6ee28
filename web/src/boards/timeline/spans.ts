import type { DateTime } from "luxon";
import { useDays } from "../fields/days";
import type { Task } from "../types";

const DAY_MS = 86_400_000;

/** The part of a bar that is held: all of it, or one end. */
export type Grip = "both" | "start" | "due";

/** The first and last day of a task, counted from the timeline's first. */
export interface Span {
  first: number;
  last: number;
}

/** An end stops at the other one. */
export function dragged({ first, last }: Span, grip: Grip, by: number): Span {
  if (grip === "start") return { first: Math.min(first + by, last), last };
  if (grip === "due") return { first, last: Math.max(last + by, first) };
  return { first: first + by, last: last + by };
}

/** Converts between tasks' dates and the days of a timeline that begins at `origin`. */
export function useSpans(origin: DateTime) {
  const days = useDays();
  const zero = Date.parse(origin.toISODate() ?? "");
  const indexOf = (at: string) => (Date.parse(days.dayOf(at)) - zero) / DAY_MS;
  const dayAt = (index: number) => origin.plus({ days: index }).toISODate() ?? "";

  function spanOf({ startDate, dueDate }: Task): Span | null {
    const [first, last] = [startDate ?? dueDate, dueDate ?? startDate];
    return first && last ? { first: indexOf(first), last: indexOf(last) } : null;
  }

  /** Times of day stay. A task gets the date that it lacks once it is longer than a day. */
  function datesOf(task: Task, { first, last }: Span) {
    const on = (field: "startDate" | "dueDate", index: number) =>
      days.instant(field, dayAt(index), days.timeOf(field, task[field]));
    const startDate = task.startDate || first < last ? on("startDate", first) : null;
    const dueDate = task.dueDate || first < last || !startDate ? on("dueDate", last) : null;
    return days.setting({ ...task, startDate }, "dueDate", dueDate);
  }

  return { spanOf, datesOf, today: indexOf(new Date().toISOString()) };
}

export type Spans = ReturnType<typeof useSpans>;
