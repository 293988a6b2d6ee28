import { type KeyboardEvent, type PointerEvent, useEffect, useRef, useState } from "react";

/** In one room, from the slot where it began to the one that it has reached, either way round. */
export interface Selection {
  row: number;
  anchor: number;
  head: number;
}

interface Bounds {
  rows: number;
  /** The first slot that has time left in it, and the one after the last. */
  first: number;
  end: number;
  /** Where the keyboard starts. */
  usual: number;
}

const HOLD_MS = 300;
const STEPS: Record<string, [rows: number, slots: number]> = {
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  PageUp: [-10, 0],
  PageDown: [10, 0],
};

const within = (value: number, least: number, most: number) =>
  Math.max(least, Math.min(most, value));

/**
 * Choosing slots in the lanes, which are marked with `data-row`. A mouse drags. A finger taps, or
 * holds and then drags, so that a swipe still scrolls. Arrows move, and with Shift they stretch.
 */
export function useSelection(
  { rows, first, end, usual }: Bounds,
  onChoose: (chosen: Selection) => void,
) {
  const ref = useRef<HTMLDivElement>(null);
  const [selection, setSelection] = useState<Selection | null>(null);
  const press = useRef<{ lane: HTMLElement; at: Selection; dragging: boolean; timer?: number }>(
    null,
  );

  useEffect(() => {
    // React listens to touches passively, and so cannot keep the page still under a drag.
    const holdStill = (event: TouchEvent) => press.current?.dragging && event.preventDefault();
    const element = ref.current;
    element?.addEventListener("touchmove", holdStill, { passive: false });
    return () => element?.removeEventListener("touchmove", holdStill);
  }, []);

  function slotUnder({ clientX }: PointerEvent, lane: HTMLElement) {
    const { left, width } = lane.getBoundingClientRect();
    return Math.floor(((clientX - left) / width) * end);
  }

  function letGo() {
    clearTimeout(press.current?.timer);
    press.current = null;
    setSelection(null);
  }

  function onPointerDown(event: PointerEvent) {
    const target = event.target as HTMLElement;
    const lane = target.closest<HTMLElement>("[data-row]");
    if (!lane || event.button !== 0 || target.closest("a")) return;
    const slot = slotUnder(event, lane);
    if (slot < first || slot >= end) return;
    letGo();
    const at = { row: Number(lane.dataset.row), anchor: slot, head: slot };
    const pressed: NonNullable<typeof press.current> = { lane, at, dragging: false };
    press.current = pressed;
    lane.setPointerCapture(event.pointerId);
    function drag() {
      pressed.dragging = true;
      setSelection(at);
    }
    if (event.pointerType === "touch") pressed.timer = window.setTimeout(drag, HOLD_MS);
    else drag();
  }

  function onPointerMove(event: PointerEvent) {
    const pressed = press.current;
    if (!pressed?.dragging) return;
    const head = within(slotUnder(event, pressed.lane), first, end - 1);
    if (head === pressed.at.head) return;
    pressed.at = { ...pressed.at, head };
    setSelection(pressed.at);
  }

  function onPointerUp() {
    const chosen = press.current?.at;
    if (!chosen) return;
    letGo();
    // After the click that ends a tap, which would otherwise land in the dialog that opens.
    setTimeout(() => onChoose(chosen), 50);
  }

  function onKeyDown(event: KeyboardEvent) {
    if (event.target !== event.currentTarget || first >= end) return;
    const step = STEPS[event.key];
    if (event.key === "Escape") return letGo();
    if (selection && (event.key === "Enter" || event.key === " ")) onChoose(selection);
    else if (!step) return;
    else if (!selection) setSelection({ row: 0, anchor: usual, head: usual });
    else {
      const head = within(selection.head + step[1], first, end - 1);
      const anchor = event.shiftKey || step[0] ? selection.anchor : head;
      setSelection({ row: within(selection.row + step[0], 0, rows - 1), anchor, head });
    }
    event.preventDefault();
  }

  return {
    selection,
    props: {
      ref,
      onPointerDown,
      onPointerMove,
      onPointerUp,
      onPointerCancel: letGo,
      onKeyDown,
      onContextMenu: (event: { preventDefault: () => void }) =>
        press.current && event.preventDefault(),
    },
  };
}
