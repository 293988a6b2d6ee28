import { useSyncExternalStore } from "react";

const MINUTE = 60_000;
const SLOWDOWNS = [
  { idleFor: MINUTE, factor: 5 },
  { idleFor: 10 * MINUTE, factor: 15 },
];

const listeners = new Set<() => void>();
let factor = 1;
let timers: number[] = [];

function setFactor(value: number) {
  if (factor === value) return;
  factor = value;
  for (const listener of listeners) listener();
}

/** Returns polling to full speed. Input does so by itself; call it when news arrives. */
export function noteActivity() {
  setFactor(1);
  timers.forEach(clearTimeout);
  timers = SLOWDOWNS.map((step) => window.setTimeout(setFactor, step.idleFor, step.factor));
}

for (const type of ["pointerdown", "pointermove", "keydown", "wheel", "visibilitychange"]) {
  document.addEventListener(type, noteActivity, { passive: true, capture: true });
}
noteActivity();

function subscribe(listener: () => void) {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

/**
 * Query options that poll every `activeMs` while the reader is active, more slowly while they are
 * idle, and not at all while the tab is hidden: `useQuery({ ..., ...usePolling(5000) })`.
 */
export function usePolling(activeMs: number) {
  const slowdown = useSyncExternalStore(subscribe, () => factor);
  return {
    refetchInterval: activeMs * slowdown,
    refetchIntervalInBackground: false,
    refetchOnWindowFocus: "always",
  } as const;
}
