import { messageOf } from "../api/errors";
import { createSignal } from "./signal";

const MOST_AT_ONCE = 3;

export interface Toast {
  message: string;
  failed: boolean;
}

export const toasts = createSignal<Toast[]>([]);

export function dismiss(shown: Toast) {
  toasts.set(toasts.get().filter((other) => other !== shown));
}

function show(fresh: Toast, forMs: number) {
  const others = toasts.get().filter(({ message }) => message !== fresh.message);
  toasts.set([...others, fresh].slice(-MOST_AT_ONCE));
  setTimeout(() => dismiss(fresh), forMs);
}

export const toast = {
  success(message: string) {
    show({ message, failed: false }, 4_000);
  },
  /** Takes a sentence, or whatever was thrown. */
  error(error: unknown) {
    show({ message: typeof error === "string" ? error : messageOf(error), failed: true }, 10_000);
  },
};
