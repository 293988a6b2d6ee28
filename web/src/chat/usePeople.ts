import { useQuery } from "@tanstack/react-query";
import { api, body } from "../core/api/client";
import { useLive } from "../core/live/useLive";
import type { Person } from "../groups/people";
import { useTopicMembers } from "../groups/queries";
import type { Chat } from "./chat";

const NOBODY: Person[] = [];

/** Who can be mentioned. A topic may have thousands, so they load only once `needed`. */
export function usePeople({ within, people }: Chat, needed: boolean): Person[] {
  // biome-ignore lint/correctness/useHookAtTopLevel: a mounted chat never changes its kind
  return (within ? useTopicMembers(within.group, within.topic, needed).data : people) ?? NOBODY;
}

export function useBlocked() {
  return useQuery({
    queryKey: ["blocks"],
    queryFn: () => body(api.GET("/blocks")),
    staleTime: 10 * 60_000,
    ...useLive(["me/blocks"], { pollMs: 10 * 60_000 }),
  });
}
