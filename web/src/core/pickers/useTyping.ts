import { useClickOutside, useMediaQuery } from "@mantine/hooks";
import i18next from "i18next";
import { type ChangeEvent, type KeyboardEvent, useEffect, useState } from "react";

// Fetched with the code, so that a dialog which holds a field opens without waiting for them.
void i18next.loadNamespaces("pickers");

const ISO = /^(\d{4}-\d\d-\d\d(T\d\d:\d\d)?|\d\d:\d\d)$/;

interface Options {
  /** The value, as a person writes it. */
  shown: string;
  /** What is wrong with the text, or else what takes it as the value. */
  read: (text: string) => string | (() => void);
  /** What is wrong with the value itself. */
  fault?: string | false;
}

/**
 * The text of a field whose value can also be picked. It is read on Enter and on leaving the field.
 * Text that cannot be read stays there with its error, and keeps the form from being sent.
 */
export function useTyping({ shown, read, fault }: Options) {
  const [draft, setDraft] = useState<{ text: string; over: string; refused?: true } | null>(null);
  if (draft && draft.over !== shown) setDraft(null);
  const [tappedAgain, setTappedAgain] = useState(false);
  const byThumb = useMediaQuery("(pointer: coarse)");
  const reading = draft && read(draft.text);
  const complaint = typeof reading === "string" ? reading : "";

  function settle() {
    if (typeof reading === "function") reading();
    setDraft(draft && complaint ? { ...draft, refused: true } : null);
  }

  // A popover around the field may close before it blurs, and Safari's buttons take no focus.
  const ref = useClickOutside<HTMLInputElement>(() => complaint || settle(), ["pointerdown"]);
  useEffect(() => ref.current?.setCustomValidity(complaint || fault || ""));

  return {
    typed: draft?.text,
    error: draft ? draft.refused && complaint : fault,
    forget: () => setDraft(null),
    input: {
      ref,
      value: draft?.text ?? shown,
      maxLength: 60,
      autoComplete: "off",
      spellCheck: false,
      // A tap opens the picker with no keyboard in its way; a second tap is for typing.
      inputMode: byThumb && !tappedAgain ? ("none" as const) : undefined,
      onTouchStart: () => setTappedAgain(ref.current?.ariaExpanded !== "false"),
      onChange({ currentTarget: { value: text }, nativeEvent }: ChangeEvent<HTMLInputElement>) {
        const { inputType = "insert", data } = nativeEvent as InputEvent;
        const isPasted = inputType.startsWith("insert") && data?.length !== 1;
        const take = isPasted && ISO.test(text) && read(text);
        if (typeof take === "function") take();
        setDraft(typeof take === "function" ? null : { text, over: shown });
      },
      onKeyDown(event: KeyboardEvent) {
        if (event.key !== "Enter" || !draft) return;
        // One sees how the text was understood before a second Enter sends it.
        event.preventDefault();
        event.stopPropagation();
        settle();
      },
      onBlur() {
        setTappedAgain(false);
        settle();
      },
    },
  };
}
