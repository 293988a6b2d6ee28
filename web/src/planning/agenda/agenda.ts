import { keepPreviousData, useQuery } from "@tanstack/react-query";
import type { TimeWindow } from "../../calendar/window";
import { api } from "../../core/api/client";
import { allPages, LARGEST_PAGE } from "../../core/api/paging";
import type { Schemas } from "../../core/api/types";
import { useLive } from "../../core/live/useLive";

export type AgendaItem = Schemas["AgendaItemView"];

/** The hints that an agenda depends on. */
export const PLANS = [
  "group/*/topic/*/calendar",
  "me/calendars",
  "me/bookings",
  "me/tasks",
  "board/*/tasks",
  "group/*/details",
  "group/*/topics",
];
/** An agenda reads from all of a person's groups, so a busy hour must not repeat it on every change. */
export const GAP_MS = 2_000;

export function useAgenda(window: TimeWindow | null) {
  return useQuery({
    queryKey: ["calendar", "agenda", window],
    queryFn: () =>
      allPages(
        api.GET("/agenda", { params: { query: { ...window, ...LARGEST_PAGE, personal: true } } }),
      ),
    enabled: window !== null,
    placeholderData: keepPreviousData,
    refetchOnMount: "always",
    ...useLive(PLANS, { gapMs: GAP_MS }),
  });
}

/** Where an item comes from: "Robotics · General". */
export function sourceOf(item: AgendaItem): string {
  return [item.group_name, item.topic, item.board_name].filter(Boolean).join(" · ");
}
