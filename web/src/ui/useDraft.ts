import { useState } from "react";
import { useMe } from "../session/useSession";

const PREFIX = "weschedule.draft.";

/** Text that outlives a reload and an expired session. Remount the caller when `name` changes. */
export function useDraft(name: string) {
  const key = `${PREFIX}${useMe().oid}.${name}`;
  const stored = () => localStorage.getItem(key) ?? "";
  const [text, setText] = useState(stored);

  function set(value: string) {
    setText(value);
    try {
      if (value) localStorage.setItem(key, value);
      else localStorage.removeItem(key);
    } catch {
      // Storage is full: typing goes on, and only a reload would lose the draft.
    }
  }

  /** Puts back text that could not be sent, before whatever was typed since. */
  function restore(unsent: string) {
    set([unsent, stored()].filter(Boolean).join("\n"));
  }
  return { text, set, restore };
}

/** Signing out may mean leaving a shared computer. */
export function forgetDrafts() {
  for (const key of Object.keys(localStorage)) {
    if (key.startsWith(PREFIX)) localStorage.removeItem(key);
  }
}
