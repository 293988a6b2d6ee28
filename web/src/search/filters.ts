/** The search page's address holds all of a search, so that Back and a shared link return to it. */
export const SCOPES = ["gid", "topic_id", "conversation_id", "board_id"] as const;
export const NARROWING = [...SCOPES, "by", "from", "to", "has_file"] as const;

export type Scope = Partial<Record<(typeof SCOPES)[number], string>>;
/** `from` and `to` are days in the reader's zone, and both count. */
export type Filters = Partial<Record<"q" | "kind" | (typeof NARROWING)[number], string>>;

export function searchHref(filters: Filters): string {
  const query = new URLSearchParams(Object.entries(filters).filter(([, value]) => value));
  return query.size > 0 ? `/search?${query}` : "/search";
}

/** The first day and the last, even if they were given the other way round. */
export function daysOf({ from = "", to = "" }: Filters) {
  return to && to < from ? [to, from] : [from, to];
}

/** A change that takes these filters off. */
export const without = (names: readonly (keyof Filters)[]): Filters =>
  Object.fromEntries(names.map((name) => [name, ""]));
