import { api } from "../core/api/client";
import { usePagedList } from "../core/api/paging";
import type { Schemas } from "../core/api/types";

export type Hit = Schemas["SearchHitView"];
export type Kind = Hit["kind"];

export const KINDS = ["message", "event", "task"] as const satisfies Kind[];

export function useSearch(q: string, kind: Kind | undefined) {
  return usePagedList(["search", q, kind], () =>
    api.GET("/search", { params: { query: { q, kind, limit: 30, direct: true } } }),
  );
}
