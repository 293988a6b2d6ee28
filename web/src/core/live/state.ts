import { createSignal } from "../ui/signal";

/** The channels that the socket is tuned to, or null while there is no socket. */
export const hearing = createSignal<string[] | null>(null);

/** How often `NAMES` has been passed on, for a query that otherwise reads only what changed. */
export const renamings = createSignal(0);

const MOST_WATCHED = 50;

/** The channels that pages have needed, the latest last. */
export const wanted = createSignal<string[]>([]);

/** A channel outlasts the page that needed it, so coming back takes no second read. */
export function watch(channels: string[]) {
  if (channels.length === 0) return;
  const others = wanted.get().filter((channel) => !channels.includes(channel));
  wanted.set([...others, ...new Set(channels)].slice(-MOST_WATCHED));
}

export const hintListeners = new Set<(hint: string) => void>();

/** Calls back with each hint, also while the tab is hidden. Returns a function that ends it. */
export function onHint(listener: (hint: string) => void) {
  hintListeners.add(listener);
  return () => void hintListeners.delete(listener);
}
