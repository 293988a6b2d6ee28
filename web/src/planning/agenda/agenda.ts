import { keepPreviousData, useQuery } from "@tanstack/react-query";
import type { TimeWindow } from "../../calendar/window";
import { api, body } from "../../core/api/client";
import { allPages, LARGEST_PAGE } from "../../core/api/paging";
import { usePolling } from "../../core/api/polling";
import type { Schemas } from "../../core/api/types";

export type AgendaItem = Schemas["AgendaItemView"];

export function useAgenda(window: TimeWindow | null) {
  return useQuery({
    queryKey: ["calendar", "agenda", window],
    queryFn: () =>
      allPages(api.GET("/agenda", { params: { query: { ...window, ...LARGEST_PAGE } } })),
    enabled: window !== null,
    placeholderData: keepPreviousData,
    refetchOnMount: "always",
    ...usePolling(60_000),
  });
}

export function useAttention() {
  return useQuery({
    queryKey: ["calendar", "attention"],
    queryFn: () => body(api.GET("/agenda/attention")),
    refetchOnMount: "always",
    ...usePolling(30_000),
  });
}

/** Where an item comes from: "Robotics · General". */
export function sourceOf(item: AgendaItem): string {
  return [item.group_name, item.topic, item.board_name].filter(Boolean).join(" · ");
}
