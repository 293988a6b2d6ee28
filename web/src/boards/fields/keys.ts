import type { KeyboardEvent } from "react";

// Safari ends a composition before it reports the Enter that ended it; only this code tells.
const IME_KEY_CODE = 229;

/** While an input method composes Japanese, Enter only picks a word. */
export function isEnter({ key, keyCode, nativeEvent }: KeyboardEvent): boolean {
  return key === "Enter" && !nativeEvent.isComposing && keyCode !== IME_KEY_CODE;
}

/** For an input in which Escape must not also close the dialog around it. */
export const KEEPS_ESCAPE = { "data-mantine-stop-propagation": true };
