import { Textarea, type TextareaProps } from "@mantine/core";
import { type KeyboardEvent, useId, useRef, useState } from "react";
import { flushSync } from "react-dom";
import { useTranslation } from "react-i18next";
import { Avatar } from "../../core/ui/Avatar";
import { matchPeople, type Person } from "../../groups/people";
import { partialMention } from "../mentions";
import classes from "./Composer.module.css";

const MAX_SUGGESTIONS = 6;
// Safari ends a composition before it reports the Enter that ended it; only this code tells.
const IME_KEY_CODE = 229;

interface Props extends Omit<TextareaProps, "value" | "onChange" | "onSubmit"> {
  value: string;
  people: Person[];
  onChange: (text: string) => void;
  onSubmit: () => void;
  onEscape?: () => void;
}

/** A growing text box that completes @mentions. Enter submits, except on a touch keyboard. */
export function MessageInput({ value, people, onChange, onSubmit, onEscape, ...props }: Props) {
  const { t } = useTranslation("chat");
  const listId = useId();
  const input = useRef<HTMLTextAreaElement>(null);
  // Null while completion is dismissed.
  const [caret, setCaret] = useState<number | null>(null);
  const [active, setActive] = useState(0);
  const typed = caret === null ? null : partialMention(value.slice(0, caret));
  const suggestions = typed === null ? [] : matchPeople(people, typed).slice(0, MAX_SUGGESTIONS);
  const chosen = suggestions[active];

  function complete({ username }: Person) {
    if (caret === null || typed === null) return;
    const head = `${value.slice(0, caret - typed.length)}${username} `;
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
    return key === "Escape" ? onEscape : undefined;
  }

  function onKeyDown(event: KeyboardEvent) {
    if (event.nativeEvent.isComposing || event.keyCode === IME_KEY_CODE) return;
    const command = commandFor(event);
    if (!command) return;
    event.preventDefault();
    command();
  }

  return (
    <div className={classes.input}>
      {chosen && (
        <div id={listId} role="listbox" aria-label={t("mention")} className={classes.suggestions}>
          {suggestions.map((person, index) => (
            <button
              key={person.username}
              id={`${listId}-${index}`}
              type="button"
              role="option"
              tabIndex={-1}
              aria-selected={person === chosen}
              onMouseDown={(event) => event.preventDefault()}
              onClick={() => complete(person)}
            >
              <Avatar name={person.name} size={22} />
              {person.name} <span>@{person.username}</span>
            </button>
          ))}
        </div>
      )}
      <Textarea
        ref={input}
        minRows={1}
        size="md"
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
        {...props}
      />
    </div>
  );
}
