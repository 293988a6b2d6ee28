import { DateTime } from "luxon";

export interface GridRow {
  /** Minutes after midnight, and a fraction more in an hour that the clocks repeat. */
  key: number;
  /** An instant in this row, to write its time from. */
  time: string;
  /** Whether hours are left out above it. */
  afterGap: boolean;
  labelled: boolean;
}

export interface GridDay {
  date: DateTime;
  /** By row: the cell's position among the times. */
  cells: Map<number, number>;
}

export interface Layout {
  rows: GridRow[];
  days: GridDay[];
}

export interface Spot {
  day: number;
  row: number;
}

/** Puts instants, which are in order and `step` minutes long, on one zone's days and clock. */
export function layOut(times: string[], step: number, zone: string): Layout {
  const days: GridDay[] = [];
  const timeOf = new Map<number, string>();
  let key = -1;
  times.forEach((time, position) => {
    const wall = DateTime.fromISO(time, { zone });
    if (!days.at(-1)?.date.hasSame(wall, "day")) {
      days.push({ date: wall, cells: new Map() });
      key = -1;
    }
    const minutes = wall.hour * 60 + wall.minute;
    key = minutes > key ? minutes : key + 1 / 64;
    days.at(-1)?.cells.set(key, position);
    timeOf.set(key, time);
  });
  const sorted = [...timeOf].sort(([one], [other]) => one - other);
  const rows = sorted.map(([key, time], at) => {
    const afterGap = key - (sorted[at - 1]?.[0] ?? key) > step;
    const { minute } = DateTime.fromISO(time, { zone });
    return { key, time, afterGap, labelled: at === 0 || afterGap || minute < step };
  });
  return { rows, days };
}

export function cellAt({ rows, days }: Layout, { day, row }: Spot): number | undefined {
  return days[day]?.cells.get(rows[row]?.key ?? -1);
}

/** The cells of the rectangle that two corners span. */
export function cellsBetween(layout: Layout, from: Spot, to: Spot): number[] {
  const span = (one: number, other: number) =>
    Array.from({ length: Math.abs(one - other) + 1 }, (_, at) => Math.min(one, other) + at);
  return span(from.day, to.day).flatMap((day) =>
    span(from.row, to.row).flatMap((row) => cellAt(layout, { day, row }) ?? []),
  );
}

/** The next cell in a direction, past any holes. */
export function nextSpot(layout: Layout, from: Spot, by: Spot): Spot | undefined {
  const spot = { day: from.day + by.day, row: from.row + by.row };
  if (!layout.days[spot.day] || !layout.rows[spot.row]) return undefined;
  return cellAt(layout, spot) === undefined ? nextSpot(layout, spot, by) : spot;
}
