import { Search, X } from "lucide-react";
import { type KeyboardEvent, lazy, type ReactNode, useLayoutEffect, useRef, useState } from "react";
import { useTranslation } from "react-i18next";
import { Deferred } from "../../core/ui/Deferred";
import { ErrorBoundary } from "../../core/ui/ErrorBoundary";
import { IconButton } from "../../core/ui/IconButton";
import { Loading } from "../../core/ui/states";
import classes from "./Switcher.module.css";

export const loadChoices = () => import("./Choices");
const Choices = lazy(loadChoices);

/** What the keys have said so far. */
export interface Typed {
  text: string;
  /** How far down the list the arrows have gone. It wraps around. */
  cursor: number;
  /** Enter was pressed, and the list has yet to act on it. */
  entered?: boolean;
}

export interface SwitcherProps {
  trail: string[];
  onDialog: (dialog: ReactNode) => void;
  onClose: () => void;
}

/** The box is part of the first download and the list is not, so no key waits for the network. */
export function Switcher(props: SwitcherProps) {
  const { t } = useTranslation();
  const dialog = useRef<HTMLDialogElement>(null);
  const input = useRef<HTMLInputElement>(null);
  const [typed, setTyped] = useState<Typed>({ text: "", cursor: 0 });

  useLayoutEffect(() => {
    const element = dialog.current;
    element?.showModal();
    // Closing it, unlike removing it, gives the focus back.
    return () => element?.close();
  }, []);

  function onKeyDown(event: KeyboardEvent) {
    if (event.nativeEvent.isComposing) return;
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step) setTyped({ ...typed, cursor: typed.cursor + step });
    else if (event.key === "Enter") setTyped({ ...typed, entered: true });
    else return;
    event.preventDefault();
  }

  return (
    // biome-ignore lint/a11y/useKeyWithClickEvents: this is the backdrop, and Escape does the same
    <dialog
      ref={dialog}
      className={classes.switcher}
      aria-label={t("jump")}
      onCancel={props.onClose}
      onClick={({ target }) => target === dialog.current && props.onClose()}
    >
      <div className={classes.box}>
        <Search size={18} />
        <input
          ref={input}
          role="combobox"
          aria-expanded
          aria-controls="switcher-list"
          aria-label={t("jump")}
          placeholder={t("jump")}
          autoComplete="off"
          autoCapitalize="off"
          spellCheck={false}
          enterKeyHint="go"
          maxLength={200}
          // Or Escape would close a dialog below this one too.
          data-mantine-stop-propagation
          value={typed.text}
          onChange={(event) => setTyped({ text: event.currentTarget.value, cursor: 0 })}
          onKeyDown={onKeyDown}
        />
        <IconButton icon={X} label={t("close")} onClick={props.onClose} />
      </div>
      <ErrorBoundary>
        <Deferred fallback={<Loading />}>
          <Choices {...props} input={input} typed={typed} onTyped={setTyped} />
        </Deferred>
      </ErrorBoundary>
    </dialog>
  );
}
