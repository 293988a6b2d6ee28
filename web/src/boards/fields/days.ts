import { DateTime } from "luxon";
import { useDates } from "../../core/time/dates";
import type { Task } from "../types";

export type DateField = "startDate" | "dueDate";

/** What a day with no time stands for, here as in the API. */
const WHOLE_DAY = { startDate: "00:00", dueDate: "23:59" };

/** A task's dates as days in the reader's zone, each with a time only if it was given one. */
export function useDays() {
  const dates = useDates();
  const local = (at: string) => DateTime.fromISO(at, { zone: dates.zone });
  const utc = (time: DateTime) => time.toUTC().toISO({ suppressMilliseconds: true });

  /** "17:30", or "" for the whole day. */
  function timeOf(field: DateField, at: string | null): string {
    const time = at ? local(at).toISOTime()?.slice(0, 5) : "";
    return !time || time === WHOLE_DAY[field] ? "" : time;
  }

  const instant = (field: DateField, day: string, time = "") =>
    utc(local(`${day}T${time || WHOLE_DAY[field]}`));

  return {
    local,
    timeOf,
    instant,
    today: () => local(dates.dayKey(Date.now())),
    dayOf: (at: string | null) => (at ? dates.dayKey(at) : ""),
    shown: (field: DateField, at: string) =>
      timeOf(field, at) ? `${dates.day(at)}, ${dates.time(at)}` : dates.day(at),
    /** One date set, and the other taken along if the task would start after it is due. */
    setting(task: Task, field: DateField, at: string | null) {
      const both = { startDate: task.startDate, dueDate: task.dueDate, [field]: at };
      const crossed = Date.parse(both.startDate ?? "") > Date.parse(both.dueDate ?? "");
      const other = field === "dueDate" ? "startDate" : "dueDate";
      return at && crossed ? { ...both, [other]: instant(other, dates.dayKey(at)) } : both;
    },
  };
}
