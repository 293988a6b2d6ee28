import type { DateTime } from "luxon";
import type { Period } from "../queries";

const SLOT_MS = 30 * 60_000;
const STEP_MS = 5 * 60_000;

/** A round time, far enough ahead that it is not past by the time that the form is filled in. */
export const soonestStart = () => Math.ceil(Date.now() / STEP_MS + 0.5) * STEP_MS;

/** A day as half hours. It has 46 or 50 of them when the clocks change. */
export function dayOf(midnight: DateTime) {
  const start = midnight.toMillis();
  const slots = Math.round((midnight.plus({ days: 1 }).toMillis() - start) / SLOT_MS);
  const timeOf = (slot: number) => new Date(start + Math.round(slot * SLOT_MS)).toISOString();
  const slotAt = (time: number) => Math.min(slots, Math.max(0, (time - start) / SLOT_MS));
  const periodOf = (first: number, end: number) => ({
    start_date: timeOf(first),
    end_date: timeOf(end),
  });

  /** Where in a room's lane a period is drawn. */
  function place({ start_date, end_date }: Period) {
    const [from, to] = [slotAt(Date.parse(start_date)), slotAt(Date.parse(end_date))];
    return { left: `${(from / slots) * 100}%`, width: `${((to - from) / slots) * 100}%` };
  }

  return { slots, timeOf, slotAt, periodOf, place };
}

export type Day = ReturnType<typeof dayOf>;
