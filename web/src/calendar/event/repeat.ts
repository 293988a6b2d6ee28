import { DateTime } from "luxon";

export const WEEKDAYS = ["MO", "TU", "WE", "TH", "FR", "SA", "SU"];

const FREQUENCIES = {
  daily: "DAILY",
  weekly: "WEEKLY",
  monthly: "MONTHLY",
  monthlyWeekday: "MONTHLY",
  monthlyLast: "MONTHLY",
  yearly: "YEARLY",
} as const;

export type Pattern = keyof typeof FREQUENCIES;

/** A recurrence rule as the form shows it. What the form cannot show is "custom". */
export interface Repeat {
  kind: "never" | Pattern | "custom";
  interval: number;
  /** For a weekly rule. None stands for the weekday of the start. */
  days: string[];
  ends: "never" | "until" | "count";
  until: string;
  count: number;
  custom: string;
  /** It decides which days share a week, so it must outlast an edit. */
  weekStart?: string;
}

export const NEVER: Repeat = {
  kind: "never",
  interval: 1,
  days: [],
  ends: "never",
  until: "",
  count: 10,
  custom: "",
};

export function weekdayOf(day: DateTime): string {
  return WEEKDAYS[day.weekday - 1] ?? "MO";
}

/** Which of its month's Mondays, say, a day is. */
export function weekOfMonth(day: DateTime): number {
  return Math.ceil(day.day / 7);
}

export function isInLastWeek(day: DateTime): boolean {
  return day.plus({ weeks: 1 }).month !== day.month;
}

function patternOf(frequency: string, days: string | undefined, start: DateTime): Pattern | null {
  if (frequency === "WEEKLY") return "weekly";
  if (frequency === "MONTHLY" && days === `-1${weekdayOf(start)}`) return "monthlyLast";
  if (frequency === "MONTHLY" && days === `${weekOfMonth(start)}${weekdayOf(start)}`) {
    return "monthlyWeekday";
  }
  const plain = (["daily", "monthly", "yearly"] as const).find((p) => FREQUENCIES[p] === frequency);
  return days ? null : (plain ?? null);
}

export function parseRepeat(rrule: string | null, start: DateTime): Repeat {
  if (!rrule) return NEVER;
  const parts: Record<string, string> = Object.fromEntries(
    rrule.split(";").map((part) => part.split("=")),
  );
  const { FREQ = "", INTERVAL = "1", COUNT, UNTIL, BYDAY, WKST, ...others } = parts;
  const pattern = Object.keys(others).length === 0 ? patternOf(FREQ, BYDAY, start) : null;
  return {
    kind: pattern ?? "custom",
    interval: Number(INTERVAL),
    days: pattern === "weekly" && BYDAY ? BYDAY.split(",") : [],
    ends: COUNT ? "count" : UNTIL ? "until" : "never",
    until: DateTime.fromISO(UNTIL ?? "", { zone: start.zone }).toISODate() ?? "",
    count: Number(COUNT ?? NEVER.count),
    custom: rrule,
    weekStart: WKST,
  };
}

export function ruleOf(repeat: Repeat, start: DateTime): string | null {
  const { kind, interval, days, ends, until, count, custom, weekStart } = repeat;
  if (kind === "never") return null;
  if (kind === "custom") return custom;
  const weekdays: Partial<Record<Pattern, string>> = {
    weekly: days.join(","),
    monthlyWeekday: `${weekOfMonth(start)}${weekdayOf(start)}`,
    monthlyLast: `${isInLastWeek(start) ? -1 : weekOfMonth(start)}${weekdayOf(start)}`,
  };
  const parts = {
    FREQ: FREQUENCIES[kind],
    INTERVAL: interval > 1 && interval,
    COUNT: ends === "count" && count,
    UNTIL: ends === "until" && until.replaceAll("-", ""),
    BYDAY: weekdays[kind],
    WKST: weekStart,
  };
  const given = Object.entries(parts).filter(([, value]) => value);
  return given.map(([name, value]) => `${name}=${value}`).join(";");
}

/** The new rule that a series needs when it moves to another day, if the API cannot derive it. */
export function movedRule(rrule: string | null, from: DateTime, to: DateTime): string | undefined {
  const repeat = parseRepeat(rrule, from);
  const namesItsDay = repeat.kind === "monthlyWeekday" || repeat.kind === "monthlyLast";
  if (!namesItsDay || from.toISODate() === to.toISODate()) return undefined;
  return ruleOf(repeat, to) ?? undefined;
}
