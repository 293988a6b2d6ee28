import { Text, TextInput } from "@mantine/core";
import { Check, Minus } from "lucide-react";
import { type KeyboardEvent, type ReactNode, useId, useState } from "react";
import { useTranslation } from "react-i18next";
import { fold } from "../../core/text/fold";
import classes from "./Fields.module.css";
import { isEnter } from "./keys";

const MOST_SHOWN = 50;

export interface Choice {
  key: string;
  /** What typing is matched against. */
  text: string;
  shown: ReactNode;
  /** "some" if only some of the tasks have it. */
  chosen: boolean | "some";
  choose: () => void;
}

interface Props {
  label: string;
  choices: Choice[];
  /** A last choice, made from what was typed. */
  inventing?: (typed: string) => Choice | null;
}

function reveal(element: HTMLElement | null) {
  element?.scrollIntoView({ block: "nearest" });
}

/** A list to narrow by typing, and to choose from by the arrows and Enter, or by a tap. */
export function Choices({ label, choices, inventing }: Props) {
  const { t } = useTranslation("boards");
  const id = useId();
  const [typed, setTyped] = useState("");
  const [active, setActive] = useState(0);
  const wanted = fold(typed.trim());
  const found = choices.filter(({ text }) => fold(text).includes(wanted));
  const exact = found.filter(({ text }) => fold(text) === wanted);
  const invented = (wanted && inventing?.(typed.trim())) || [];
  const shown = [...new Set([...exact, ...found.slice(0, MOST_SHOWN)])].concat(invented);

  function choose(choice: Choice) {
    choice.choose();
    setActive(typed ? 0 : shown.indexOf(choice));
    setTyped("");
  }

  function onKeyDown(event: KeyboardEvent) {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    const choice = shown[active];
    if (step && shown.length > 0) setActive((active + step + shown.length) % shown.length);
    else if (isEnter(event) && choice) choose(choice);
    else return;
    event.preventDefault();
  }

  // On a phone the keyboard would cover the list, so it waits to be asked for.
  const typing = matchMedia("(hover: hover)").matches;
  return (
    <>
      <TextInput
        role="combobox"
        variant="unstyled"
        px={8}
        data-autofocus={typing || undefined}
        aria-label={label}
        aria-expanded
        aria-controls={id}
        aria-activedescendant={shown[active] && `${id}-${active}`}
        placeholder={label}
        maxLength={100}
        value={typed}
        onChange={(event) => {
          setTyped(event.currentTarget.value);
          setActive(0);
        }}
        onKeyDown={onKeyDown}
      />
      <div
        id={id}
        role="listbox"
        tabIndex={0}
        aria-label={label}
        aria-multiselectable
        data-autofocus={!typing || undefined}
        className={classes.choices}
        onKeyDown={onKeyDown}
      >
        {shown.map((choice, index) => (
          <button
            key={choice.key}
            ref={index === active ? reveal : undefined}
            id={`${id}-${index}`}
            type="button"
            role="option"
            tabIndex={-1}
            aria-selected={choice.chosen === true}
            data-active={index === active}
            onMouseDown={(event) => event.preventDefault()}
            onClick={() => choose(choice)}
          >
            <span>{choice.shown}</span>
            {choice.chosen === "some" ? <Minus size={15} /> : choice.chosen && <Check size={15} />}
          </button>
        ))}
      </div>
      {shown.length === 0 && (
        <Text size="sm" c="dimmed" p={8}>
          {t(inventing ? "task.labelsHint" : "pick.nothing")}
        </Text>
      )}
    </>
  );
}
