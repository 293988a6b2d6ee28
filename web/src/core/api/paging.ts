import { type keepPreviousData, type QueryKey, useInfiniteQuery } from "@tanstack/react-query";
import type { Live } from "../live/useLive";
import { type Call, send } from "./client";

export const LARGEST_PAGE = { limit: 500 };

export interface ListPage<T> {
  items: T[];
  next: string | null;
}

export function nextLink(response: Response): string | null {
  const target = response.headers.get("Link")?.match(/<([^>]*)>;\s*rel="next"/)?.[1];
  if (!target) return null;
  // Behind a proxy the API may know itself under another origin than the browser does.
  const url = new URL(target, response.url);
  return url.pathname + url.search;
}

export async function firstPage<T>(call: Call<T[]>): Promise<ListPage<T>> {
  const { data = [], response } = await call;
  return { items: data, next: nextLink(response) };
}

export async function pageAt<T>(link: string): Promise<ListPage<T>> {
  const response = await send(new Request(link));
  return { items: await response.json(), next: nextLink(response) };
}

/** A whole list, however many pages it takes: `allPages(api.GET("/groups"))`. */
export async function allPages<T>(call: Call<T[]>): Promise<T[]> {
  let page = await firstPage(call);
  const items = page.items;
  while (page.next) {
    page = await pageAt<T>(page.next);
    items.push(...page.items);
  }
  return items;
}

/** A long list, a page at a time. `data` is the items so far; put `<LoadMore>` below them. */
export function usePagedList<T>(
  queryKey: QueryKey,
  first: () => Call<T[]>,
  options?: Live | { placeholderData: typeof keepPreviousData },
) {
  return useInfiniteQuery({
    ...options,
    queryKey,
    queryFn: ({ pageParam }) => (pageParam ? pageAt<T>(pageParam) : firstPage(first())),
    initialPageParam: "",
    getNextPageParam: (page) => page.next,
    select: (data) => data.pages.flatMap((page) => page.items),
  });
}
