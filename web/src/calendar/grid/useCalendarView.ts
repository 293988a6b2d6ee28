import type { DatesSetArg } from "@fullcalendar/core";
import type FullCalendar from "@fullcalendar/react";
import { useCallback, useRef, useState } from "react";
import { DAY, type TimeWindow } from "../window";

export const VIEWS = {
  day: "timeGridDay",
  threeDays: "timeGridThreeDays",
  week: "timeGridWeek",
  month: "dayGridMonth",
  agenda: "listAhead",
} as const;
export type ViewName = keyof typeof VIEWS;

const REMEMBERED = "calendar.view";

const isNarrow = () => matchMedia("(max-width: 48em)").matches;

/** Seven columns of hours cannot be read on a phone, so it gets three in their place. */
export function fitted(name: ViewName): ViewName {
  if (name !== "week" && name !== "threeDays") return name;
  return isNarrow() ? "threeDays" : "week";
}

function firstView(): ViewName {
  const remembered = localStorage.getItem(REMEMBERED) ?? "";
  if (remembered in VIEWS) return remembered as ViewName;
  return isNarrow() ? "agenda" : "month";
}

/** What a calendar shows, and the means to turn it. With `only`, it keeps to that view. */
export function useCalendarView(only?: ViewName) {
  const ref = useRef<FullCalendar>(null);
  const [name, setName] = useState(() => fitted(only ?? firstView()));
  const [shown, setShown] = useState<{ title: string; window: TimeWindow; date: Date } | null>(
    null,
  );

  const onDatesSet = useCallback(({ start, end, view }: DatesSetArg) => {
    // An all-day event keeps its date in every zone, so it can lie outside the reader's instants.
    const after = new Date(start.getTime() - DAY).toISOString();
    const before = new Date(end.getTime() + DAY).toISOString();
    setShown({ title: view.title, window: { after, before }, date: view.calendar.getDate() });
  }, []);

  /** Turns to a day or an instant, unless it is in sight already. */
  const reveal = useCallback((time: string) => {
    const calendar = ref.current?.getApi();
    const at = new Date(time.length === 10 ? `${time}T12:00Z` : time);
    if (!calendar || Number.isNaN(at.getTime())) return;
    if (at < calendar.view.activeStart || at >= calendar.view.activeEnd) calendar.gotoDate(time);
  }, []);

  function change(next: ViewName) {
    localStorage.setItem(REMEMBERED, next);
    setName(next);
    ref.current?.getApi().changeView(VIEWS[next]);
  }

  const window = shown?.window ?? null;
  const fixed = only !== undefined;
  const { title = "", date } = shown ?? {};
  return { ref, name, fixed, title, date, window, onDatesSet, reveal, change };
}

export type CalendarView = ReturnType<typeof useCalendarView>;
