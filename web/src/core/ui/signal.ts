import { useSyncExternalStore } from "react";

/** A value that any code can set, and that components follow. */
export function createSignal<T>(initial: T) {
  const listeners = new Set<() => void>();
  let value = initial;
  const get = () => value;

  function set(next: T) {
    if (next === value) return;
    value = next;
    for (const listener of listeners) listener();
  }

  function subscribe(listener: () => void) {
    listeners.add(listener);
    return () => void listeners.delete(listener);
  }

  return { get, set, subscribe, useValue: () => useSyncExternalStore(subscribe, get) };
}
