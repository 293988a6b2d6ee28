import { useMergedRef } from "@mantine/hooks";
import { type ComponentProps, type KeyboardEvent, useId, useRef, useState } from "react";
import { flushSync } from "react-dom";
import type { Person } from "../../groups/people";
import classes from "./Composer.module.css";
import { type Suggestion, useSuggestions } from "./useSuggestions";

// Safari ends a composition before it reports the Enter that ended it; only this code tells.
const IME_KEY_CODE = 229;

interface Props extends Omit<ComponentProps<"textarea">, "value" | "onChange" | "onSubmit"> {
  value: string;
  people: Person[];
  onChange: (text: string) => void;
  onSubmit: () => void;
  onEscape?: () => void;
  /** The up arrow in an empty box. */
  onUp?: () => void;
}

/**
 * A growing text box that completes @mentions and :shortcodes:. Enter submits, except on a touch
 * keyboard.
 */
export function MessageInput(props: Props) {
  const { ref, value, people, onChange, onSubmit, onEscape, onUp, ...others } = props;
  const listId = useId();
  const input = useRef<HTMLTextAreaElement>(null);
  // Null while completion is dismissed.
  const [caret, setCaret] = useState<number | null>(null);
  const [active, setActive] = useState(0);
  const { suggestions, title, replaces } = useSuggestions(value.slice(0, caret ?? 0), people);
  const chosen = suggestions[active];

  function complete({ text }: Suggestion) {
    if (caret === null) return;
    const head = `${value.slice(0, caret - replaces)}${text} `;
    flushSync(() => onChange(head + value.slice(caret)));
    input.current?.setSelectionRange(head.length, head.length);
    setCaret(null);
  }

  function commandFor({ key, shiftKey }: KeyboardEvent): (() => void) | undefined {
    if (shiftKey) return undefined;
    if (chosen) {
      const count = suggestions.length;
      if (key === "ArrowDown") return () => setActive((active + 1) % count);
      if (key === "ArrowUp") return () => setActive((active + count - 1) % count);
      if (key === "Enter" || key === "Tab") return () => complete(chosen);
      if (key === "Escape") return () => setCaret(null);
    }
    if (key === "Enter" && !matchMedia("(pointer: coarse)").matches) return onSubmit;
    if (key === "ArrowUp" && value === "") return onUp;
    return key === "Escape" ? onEscape : undefined;
  }

  function onKeyDown(event: KeyboardEvent) {
    if (event.nativeEvent.isComposing || event.keyCode === IME_KEY_CODE) return;
    const command = commandFor(event);
    if (!command) return;
    event.preventDefault();
    event.stopPropagation();
    command();
  }

  return (
    <div className={classes.input}>
      {chosen && (
        <div id={listId} role="listbox" aria-label={title} className={classes.suggestions}>
          {suggestions.map((suggestion, index) => (
            <button
              key={suggestion.text}
              id={`${listId}-${index}`}
              type="button"
              role="option"
              tabIndex={-1}
              aria-selected={suggestion === chosen}
              onMouseDown={(event) => event.preventDefault()}
              onClick={() => complete(suggestion)}
            >
              {suggestion.label}
            </button>
          ))}
        </div>
      )}
      <div className={classes.twin} data-text={value} />
      <textarea
        ref={useMergedRef(input, ref)}
        rows={1}
        dir="auto"
        aria-autocomplete="list"
        aria-controls={chosen && listId}
        aria-activedescendant={chosen && `${listId}-${active}`}
        value={value}
        onChange={({ currentTarget }) => {
          onChange(currentTarget.value);
          setCaret(currentTarget.selectionStart);
          setActive(0);
        }}
        onSelect={({ currentTarget }) => currentTarget.selectionStart !== caret && setCaret(null)}
        onBlur={() => setCaret(null)}
        onKeyDown={onKeyDown}
        {...others}
      />
    </div>
  );
}
