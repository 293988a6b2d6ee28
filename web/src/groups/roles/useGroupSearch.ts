import { useSearchPages } from "../../accounts/admin/useSearchPages";
import { api } from "../../core/api/client";
import type { Reply } from "../../core/api/types";

/** A group, or only its name, code and description if it is listed and the reader is outside. */
export type FoundGroup = Reply<"/groups/search">[number];

export function useGroupSearch(
  query: { text: string; include_archived?: boolean },
  enabled = true,
) {
  return useSearchPages(
    ["groups", "search", query],
    "site/groups",
    (paging) => api.GET("/groups/search", { params: { query: { ...query, ...paging } } }),
    enabled,
  );
}
