import { createSignal } from "../ui/signal";

const MINUTE = 60_000;
const SLOWDOWNS = [
  { idleFor: MINUTE, factor: 5 },
  { idleFor: 10 * MINUTE, factor: 15 },
];

/** By how much to lengthen the time between polls, because the reader is idle. */
export const slowdown = createSignal(1);
let timers: number[] = [];

/** Returns polling to full speed. Input does so by itself; call it when news arrives. */
export function noteActivity() {
  slowdown.set(1);
  timers.forEach(clearTimeout);
  timers = SLOWDOWNS.map(({ idleFor, factor }) => setTimeout(() => slowdown.set(factor), idleFor));
}

for (const type of ["pointerdown", "pointermove", "keydown", "wheel", "visibilitychange"]) {
  document.addEventListener(type, noteActivity, { passive: true, capture: true });
}
noteActivity();
