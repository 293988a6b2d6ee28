import { useQuery } from "@tanstack/react-query";
import { useEffect, useState } from "react";
import { useTranslating } from "../../chat/useTranslating";
import { api, body } from "../../core/api/client";
import type { Schemas } from "../../core/api/types";
import { useLive } from "../../core/live/useLive";
import { GAP_MS, PLANS } from "../agenda/agenda";

export type Overview = Schemas["OverviewView"];
export type Excerpt = Schemas["ExcerptView"];

/** Under "calendar", so that whatever changes an event refreshes it. */
export const OVERVIEW = ["calendar", "overview"];
export const BACKLOGS = ["backlogs"];

/** The time, to the minute: these pages stay open all day. */
export function useNow(): number {
  const [now, setNow] = useState(Date.now);
  useEffect(() => {
    const timer = setInterval(() => setNow(Date.now()), 60_000);
    return () => clearInterval(timer);
  }, []);
  return now;
}

/** Of one group, or of all. */
export function useOverview(gid?: number) {
  const group = `group/${gid ?? "*"}`;
  const plans = PLANS.map((hint) => hint.replace("group/*", group));
  const query = useQuery({
    queryKey: [...OVERVIEW, gid],
    queryFn: () =>
      body(
        gid
          ? api.GET("/groups/{gid}/overview", { params: { path: { gid } } })
          : api.GET("/overview"),
      ),
    refetchOnMount: "always",
    ...useLive([...plans, `${group}/topic/*/polls`], { gapMs: GAP_MS }),
  });
  const { data, refetch } = query;
  const isOver = Date.parse(data?.next_meeting?.item.end_time ?? "") < useNow();
  useEffect(() => {
    if (isOver) void refetch({ cancelRefetch: false });
  }, [isOver, refetch]);
  return query;
}

/** Excerpts follow the chats' Translate switch. */
function useExcerpts(follows: string[]) {
  const [language] = useTranslating();
  const live = useLive([...follows, "me/blocks"], { pollMs: 30_000, gapMs: GAP_MS });
  const options = { ...live, refetchOnMount: "always" } as const;
  return { language, headers: language ? { Translate: "true" } : {}, options };
}

export function useBacklogs() {
  const { language, headers, options } = useExcerpts([
    "group/*/topic/*/chat",
    "group/*/topics",
    "conversation/*/chat",
    "me/read/*/*",
  ]);
  return useQuery({
    queryKey: [...BACKLOGS, language],
    queryFn: () => body(api.GET("/overview/unread", { headers })),
    ...options,
  });
}

export function useActivity(gid: number) {
  const { language, headers, options } = useExcerpts([`group/${gid}/topic/*/chat`]);
  return useQuery({
    queryKey: ["groups", gid, "activity", language],
    queryFn: () => body(api.GET("/groups/{gid}/activity", { params: { path: { gid } }, headers })),
    ...options,
  });
}
