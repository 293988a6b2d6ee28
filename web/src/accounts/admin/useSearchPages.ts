import { keepPreviousData, type QueryKey, useQuery } from "@tanstack/react-query";
import { useState } from "react";
import type { Call } from "../../core/api/client";
import { nextLink } from "../../core/api/paging";
import { useLive } from "../../core/live/useLive";
import { useMe } from "../../core/session/useSession";

export const PAGE_SIZES = [20, 50, 100] as const;

type Search<T> = (paging: { limit: number; cursor?: string }) => Call<T[]>;

/** The API examines only so much per request, so filling a page may take several. */
async function fullPage<T>(search: Search<T>, size: number, from: string | undefined) {
  const items: T[] = [];
  let cursor = from;
  do {
    const { data = [], response } = await search({ limit: size - items.length, cursor });
    items.push(...data);
    const link = nextLink(response);
    cursor = (link && new URL(link, location.origin).searchParams.get("cursor")) || undefined;
  } while (cursor && items.length < size);
  return { items, cursor };
}

/** A search, one page at a time. A new `key` goes back to the first page. Admins hear `hint`. */
export function useSearchPages<T>(key: QueryKey, hint: string, search: Search<T>, enabled = true) {
  const [size, setSize] = useState<number>(PAGE_SIZES[0]);
  const [trail, setTrail] = useState({ of: "", cursors: [] as string[] });
  const of = JSON.stringify([key, size]);
  const cursors = trail.of === of ? trail.cursors : [];
  const from = cursors.at(-1);
  const { data, error, refetch, isPlaceholderData } = useQuery({
    queryKey: [...key, size, from],
    queryFn: () => fullPage(search, size, from),
    placeholderData: keepPreviousData,
    enabled,
    ...useLive(useMe().admin ? [hint] : [], { gapMs: 2_000 }),
  });
  const following = isPlaceholderData ? undefined : data?.cursor;
  const paging: Paging = {
    size,
    setSize,
    number: cursors.length + 1,
    back: from ? () => setTrail({ of, cursors: cursors.slice(0, -1) }) : undefined,
    on: following ? () => setTrail({ of, cursors: [...cursors, following] }) : undefined,
  };
  return { data: data?.items, error, refetch, paging };
}

export interface Paging {
  size: number;
  setSize: (size: number) => void;
  number: number;
  back?: () => void;
  on?: () => void;
}
