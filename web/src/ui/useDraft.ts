import { useState } from "react";
import { useMe } from "../session/useSession";

const PREFIX = "weschedule.draft.";

/** Text that outlives a reload and an expired session. Remount the caller when `name` changes. */
export function useDraft(name: string): [string, (text: string) => void] {
  const key = `${PREFIX}${useMe().oid}.${name}`;
  const [draft, setDraft] = useState(() => localStorage.getItem(key) ?? "");

  function save(text: string) {
    setDraft(text);
    try {
      if (text) localStorage.setItem(key, text);
      else localStorage.removeItem(key);
    } catch {
      // Storage is full: typing goes on, and only a reload would lose the draft.
    }
  }
  return [draft, save];
}

/** Signing out may mean leaving a shared computer. */
export function forgetDrafts() {
  for (const key of Object.keys(localStorage)) {
    if (key.startsWith(PREFIX)) localStorage.removeItem(key);
  }
}
