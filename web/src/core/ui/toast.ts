import { messageOf } from "../api/errors";
import { createSignal } from "./signal";

const MOST_AT_ONCE = 3;

export interface Toast {
  message: string;
  failed: boolean;
  action?: { label: string; run: () => void };
}

export const toasts = createSignal<Toast[]>([]);

export function dismiss(shown: Toast) {
  toasts.set(toasts.get().filter((other) => other !== shown));
}

function show(fresh: Toast, forMs: number) {
  // Two offers at once would leave it unclear what each one acts on.
  const others = toasts
    .get()
    .filter(({ message, action }) => message !== fresh.message && !(action && fresh.action));
  toasts.set([...others, fresh].slice(-MOST_AT_ONCE));
  setTimeout(() => dismiss(fresh), forMs);
}

export const toast = {
  success(message: string) {
    show({ message, failed: false }, 4_000);
  },
  /** With a button, such as Undo. Returns a function that withdraws it. */
  offer(message: string, action: Toast["action"]) {
    const offered = { message, failed: false, action };
    show(offered, 8_000);
    return () => dismiss(offered);
  },
  /** Takes a sentence, or whatever was thrown. */
  error(error: unknown) {
    show({ message: typeof error === "string" ? error : messageOf(error), failed: true }, 10_000);
  },
};
