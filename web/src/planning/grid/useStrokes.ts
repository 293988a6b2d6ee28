import {
  type FocusEvent,
  type KeyboardEvent,
  type MouseEvent,
  type PointerEvent,
  useRef,
  useState,
} from "react";
import { flushSync } from "react-dom";
import { cellAt, cellsBetween, nextSpot, type Spot } from "./layout";
import type { Grid } from "./useGrid";

const ARROWS: Record<string, Spot> = {
  ArrowUp: { day: 0, row: -1 },
  ArrowDown: { day: 0, row: 1 },
  ArrowLeft: { day: -1, row: 0 },
  ArrowRight: { day: 1, row: 0 },
};

/** Begins a stroke on a cell, and returns what to call with all the cells that it covers. */
export type Brush = (first: number) => (covered: number[]) => void;

export interface Gestures {
  brush?: Brush;
  /** A cell was clicked, tapped or entered. */
  onPick?: (cell: number) => void;
  /** The pointer or the focus came to a cell, or left the grid. */
  onPoint?: (cell: number | null) => void;
}

function spotOf(element: EventTarget | null, within: Element): Spot | undefined {
  const cell = element instanceof Element ? element.closest<HTMLElement>("[data-row]") : null;
  if (!cell || !within.contains(cell)) return undefined;
  return { day: Number(cell.dataset.day), row: Number(cell.dataset.row) };
}

/** A grid's pointer and keyboard. A drag and Shift with the arrows both span a rectangle. */
export function useStrokes({ layout, turnTo }: Grid, { brush, onPick, onPoint }: Gestures) {
  const [cursor, setCursor] = useState<Spot>();
  const stroke = useRef<((to: Spot) => void) | undefined>(undefined);

  function begin(from: Spot) {
    const first = cellAt(layout, from);
    if (first === undefined || !brush) return;
    const paint = brush(first);
    let reached: Spot | undefined;
    stroke.current = (to) => {
      if (to.day === reached?.day && to.row === reached.row) return;
      reached = to;
      paint(cellsBetween(layout, from, to));
    };
    stroke.current(from);
  }

  function end() {
    stroke.current = undefined;
  }

  function tell(spot: Spot | undefined, listener: ((cell: number) => void) | undefined) {
    const cell = spot && cellAt(layout, spot);
    if (cell !== undefined) listener?.(cell);
  }

  function onKeyDown(event: KeyboardEvent<HTMLElement>) {
    const table = event.currentTarget;
    const [from, by] = [spotOf(event.target, table), ARROWS[event.key]];
    if (!from || !(by || event.key === " " || event.key === "Enter")) return;
    event.preventDefault();
    if (!by) {
      begin(from);
      return tell(from, onPick);
    }
    if (!event.shiftKey) end();
    else if (!stroke.current) begin(from);
    const to = nextSpot(layout, from, by);
    if (!to) return;
    stroke.current?.(to);
    // The cell may be on a page that is not yet drawn.
    flushSync(() => turnTo(to.day));
    table.querySelector<HTMLElement>(`[data-day="${to.day}"][data-row="${to.row}"]`)?.focus();
  }

  const handlers = {
    onKeyDown,
    onKeyUp: ({ key }: KeyboardEvent) => key === "Shift" && end(),
    onPointerDown(event: PointerEvent<HTMLElement>) {
      const spot = spotOf(event.target, event.currentTarget);
      if (!spot || !brush || event.button !== 0) return;
      event.currentTarget.setPointerCapture(event.pointerId);
      begin(spot);
    },
    onPointerMove({ clientX, clientY, currentTarget, pointerId }: PointerEvent<HTMLElement>) {
      const spot = spotOf(document.elementFromPoint(clientX, clientY), currentTarget);
      if (spot && currentTarget.hasPointerCapture(pointerId)) stroke.current?.(spot);
      tell(spot, onPoint);
    },
    onLostPointerCapture: end,
    onPointerLeave: ({ pointerType }: PointerEvent) => pointerType === "mouse" && onPoint?.(null),
    onClick: (event: MouseEvent<HTMLElement>) =>
      tell(spotOf(event.target, event.currentTarget), onPick),
    onFocus(event: FocusEvent<HTMLElement>) {
      const spot = spotOf(event.target, event.currentTarget);
      if (spot) setCursor(spot);
      tell(spot, onPoint);
    },
  };
  return { cursor, handlers };
}
