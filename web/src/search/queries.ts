import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { api, body } from "../core/api/client";
import type { Schemas } from "../core/api/types";
import { useMe, useSite } from "../core/session/useSession";

export type Hit = Schemas["SearchHitView"];
export type Kind = Hit["kind"];

export function usePeopleNamed(q: string) {
  return useQuery({
    queryKey: ["search", "people", q],
    queryFn: () =>
      body(api.GET("/search", { params: { query: { q, kinds: ["person"], limit: 8 } } })),
    placeholderData: keepPreviousData,
    enabled: q !== "",
    retry: false,
  });
}

/** Where a hit leads. To go to someone else is to write to them, where the site allows it. */
export function useHitHref() {
  const me = useMe();
  const writes = useSite().direct_messages;
  return ({ kind, username, link }: Hit) =>
    kind === "person" && writes && username && username !== me.username
      ? `/conversations?with=${encodeURIComponent(username)}`
      : link;
}
