import { defaultRangeExtractor, type Range, useVirtualizer } from "@tanstack/react-virtual";
import { type RefObject, useCallback, useEffect, useLayoutEffect, useRef, useState } from "react";
import { estimatedHeight, type Row } from "./rows";

const NEAR_END_PX = 32;

interface Options {
  rows: Row[];
  /** Rows that stay mounted wherever the list is, because something is going on in them. */
  held: (string | null)[];
  /** The row to open at, or -1 for the end. */
  opening: { index: number; align: "start" | "center" };
  /** Pixels above the first row. */
  headroom: number;
  hasNewer: boolean;
  /** New messages have come below what the reader has seen. */
  onMissed: (after: string) => void;
}

/** Draws only the rows near the screen, and holds the reader's place as rows come, go and grow. */
export function useScrolling(scroller: RefObject<HTMLElement | null>, options: Options) {
  const { rows, held, opening, hasNewer, onMissed } = options;
  const [atEnd, setAtEnd] = useState(opening.index < 0);
  const wasAtEnd = useRef(atEnd);
  const kept = held.map((id) => rows.findIndex(({ message }) => message.id === id)).join();

  const list = useVirtualizer({
    count: rows.length,
    getScrollElement: () => scroller.current,
    getItemKey: useCallback((index: number) => rows[index]?.message.id ?? index, [rows]),
    estimateSize: (index) => (rows[index] ? estimatedHeight(rows[index]) : 0),
    rangeExtractor: useCallback(
      (range: Range) => {
        const others = kept
          .split(",")
          .map(Number)
          .filter((index) => index >= 0);
        return [...new Set([...defaultRangeExtractor(range), ...others])].sort((a, b) => a - b);
      },
      [kept],
    ),
    anchorTo: "end",
    scrollEndThreshold: hasNewer ? -1 : 4,
    overscan: 8,
    paddingStart: options.headroom,
    paddingEnd: 10,
    scrollPaddingStart: 56,
  });
  // The default lets a row above the screen push the rest down while the reader scrolls up, as a
  // card does that has just loaded.
  list.shouldAdjustScrollPositionOnItemSizeChange = ({ key, start, end }) =>
    (list.itemSizeCache.has(key) ? end - 1 : start) < (list.scrollOffset ?? 0);

  function onScroll() {
    const { scrollHeight = 0, scrollTop = 0, clientHeight = 0 } = scroller.current ?? {};
    wasAtEnd.current = scrollHeight - scrollTop - clientHeight < NEAR_END_PX;
    setAtEnd(wasAtEnd.current);
  }

  // biome-ignore lint/correctness/useExhaustiveDependencies: it opens once
  useLayoutEffect(() => {
    if (opening.index < 0) list.scrollToEnd({ onSettled: onScroll });
    else list.scrollToIndex(opening.index, { align: opening.align, onSettled: onScroll });
  }, []);

  // New messages are followed only as far as keeps the first of them on the screen.
  const newest = rows.findLast(({ unsent }) => !unsent)?.message.id ?? "";
  const unsent = rows.filter((row) => row.unsent).length;
  const previous = useRef({ newest, unsent, hasNewer });
  // biome-ignore lint/correctness/useExhaustiveDependencies: only a change at the end matters
  useLayoutEffect(() => {
    const before = previous.current;
    previous.current = { newest, unsent, hasNewer };
    if (before.hasNewer || hasNewer) return onScroll();
    const fresh = rows.findIndex((row) => !row.unsent && row.message.id > before.newest);
    const ownOnly = unsent !== before.unsent;
    if (unsent > before.unsent || (ownOnly && wasAtEnd.current)) return list.scrollToEnd();
    if (fresh < 0) return;
    // History that is brought into an empty chat is no news to read from its start.
    if (!before.newest && rows[fresh]?.message.imported)
      return list.scrollToEnd({ onSettled: onScroll });
    if (wasAtEnd.current) list.scrollToIndex(fresh, { align: "start", onSettled: onScroll });
    const several = rows.length - unsent - fresh > 2;
    if (!ownOnly && (several || !wasAtEnd.current)) onMissed(before.newest);
  }, [newest, unsent, hasNewer]);

  // The composer grows, or a phone's keyboard comes up.
  useEffect(() => {
    let height = scroller.current?.clientHeight;
    const observer = new ResizeObserver(() => {
      const resized = height !== scroller.current?.clientHeight;
      height = scroller.current?.clientHeight;
      if (resized && wasAtEnd.current) list.scrollToEnd();
    });
    if (scroller.current) observer.observe(scroller.current);
    return () => observer.disconnect();
  }, [list, scroller]);

  /** The rows that can be read now: not those that only peep over the lower edge. */
  function onScreen(): Row[] {
    const top = list.scrollOffset ?? 0;
    const bottom = top + (scroller.current?.clientHeight ?? 0);
    return list
      .getVirtualItems()
      .filter(({ start, end }) => end > top && Math.min(end, start + 120) <= bottom + 1)
      .flatMap(({ index }) => rows[index] ?? []);
  }

  return { list, atEnd, onScroll, onScreen };
}
