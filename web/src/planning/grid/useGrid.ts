import { useMediaQuery } from "@mantine/hooks";
import { useMemo, useState } from "react";
import type { Dates } from "../../core/time/dates";
import { layOut } from "./layout";

/** Times laid out for a `<TimeGrid>`, a week at a time. Grids that share one turn together. */
export function useGrid(cells: { time: string }[], step: number, dates: Dates) {
  // Each answer brings new objects for the same times.
  const joined = cells.map(({ time }) => time).join(" ");
  const laidOut = useMemo(() => {
    const times = joined.split(" ").filter(Boolean);
    return { layout: layOut(times, step, dates.zone), names: times.map(dates.dateTime) };
  }, [joined, step, dates]);
  const narrow = useMediaQuery("(max-width: 30em)", false, { getInitialValueInEffect: false });
  const [wanted, turnTo] = useState(0);

  const { days } = laidOut.layout;
  const weekdays = new Set(days.map(({ date }) => date.weekday)).size;
  const week = days.length > 7 && weekdays >= 4 ? weekdays : 7;
  const perPage = narrow && Math.min(week, days.length) > 5 ? 4 : week;
  const first = Math.floor(Math.min(wanted, Math.max(0, days.length - 1)) / perPage) * perPage;
  return { ...laidOut, dates, first, perPage, turnTo };
}

export type Grid = ReturnType<typeof useGrid>;
