import { useQuery } from "@tanstack/react-query";
import { api, body } from "../../core/api/client";
import type { Schemas } from "../../core/api/types";
import { useLive } from "../../core/live/useLive";

export type OwnCalendar = Schemas["PersonalCalendarView"];

/** The list, and the agenda that shows their events. */
export const AFFECTED = [["calendar"]];

export function useOwnCalendars(pollMs?: number) {
  return useQuery({
    queryKey: ["calendar", "own"],
    queryFn: () => body(api.GET("/users/calendars")),
    ...useLive(["me/calendars"], { pollMs }),
  });
}

export const pathOf = ({ id }: OwnCalendar) => ({ params: { path: { id } } });
