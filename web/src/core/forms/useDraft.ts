import type { Me } from "../api/types";
import { useMe } from "../session/useSession";
import { createSignal } from "../ui/signal";

const PREFIX = "weschedule.draft.";

// Outside any component, since a send may fail after the reader has left and come back.
const drafts = new Map<string, ReturnType<typeof createSignal<string>>>();

/** Where to store something half-written, so that signing out removes it. */
export const draftKey = ({ oid }: Me, name: string) => `${PREFIX}${oid}.${name}`;

/** Text that outlives a reload and an expired session. */
export function useDraft(name: string) {
  const key = draftKey(useMe(), name);
  const draft = drafts.get(key) ?? createSignal(localStorage.getItem(key) ?? "");
  drafts.set(key, draft);
  const text = draft.useValue();

  function set(value: string) {
    draft.set(value);
    try {
      if (value) localStorage.setItem(key, value);
      else localStorage.removeItem(key);
    } catch {
      // Storage is full: typing goes on, and only a reload would lose the draft.
    }
  }

  /** Puts back text that could not be sent, before whatever was typed since. */
  function restore(unsent: string) {
    set([unsent, draft.get()].filter(Boolean).join("\n"));
  }
  return { text, set, restore };
}

/** Signing out may mean leaving a shared computer. */
export function forgetDrafts() {
  for (const key of Object.keys(localStorage)) {
    if (key.startsWith(PREFIX)) localStorage.removeItem(key);
  }
}
