import { Alert, Button, Group, Textarea } from "@mantine/core";
import {
  type KeyboardEvent,
  type MouseEvent,
  type ReactNode,
  useEffect,
  useRef,
  useState,
} from "react";
import { flushSync } from "react-dom";
import { useTranslation } from "react-i18next";
import classes from "./Fields.module.css";
import { isEnter, KEEPS_ESCAPE } from "./keys";

interface Props {
  label: string;
  value: string;
  readOnly: boolean;
  /** Enter then makes a new line, and Ctrl+Enter saves. */
  multiline?: boolean;
  /** Left empty, it keeps the value that it had. */
  required?: boolean;
  placeholder?: string;
  /** False if the text was refused, which brings it back to be mended. */
  onSave: (text: string) => Promise<boolean>;
  /** How the value shows, if not as plain text. */
  children?: ReactNode;
}

/** Text that is edited where it stands, and saved on leaving it. */
export function InlineText(props: Props) {
  const { label, value, readOnly, multiline, required, placeholder, onSave, children } = props;
  const { t } = useTranslation(["boards", "common"]);
  const [draft, setDraft] = useState<{ text: string; from: string } | null>(null);
  const shown = useRef<HTMLDivElement>(null);
  const overtaken = draft !== null && draft.from !== value && draft.text !== draft.from;

  async function save() {
    if (!draft) return;
    const text = multiline ? draft.text : draft.text.replace(/\s+/g, " ").trim();
    setDraft(null);
    if (text === draft.from || text === value || (required && !text)) return;
    if (!(await onSave(text))) setDraft({ text, from: value });
  }

  // The browser's Back closes a dialog without a blur.
  const onLeaving = useRef(() => {});
  onLeaving.current = () => void (overtaken || save());
  useEffect(() => () => onLeaving.current(), []);

  function onKeyDown(event: KeyboardEvent) {
    const saves = isEnter(event) && (!multiline || event.ctrlKey || event.metaKey);
    if (!saves && (event.key !== "Escape" || event.nativeEvent.isComposing)) return;
    event.preventDefault();
    flushSync(() => (saves ? void save() : setDraft(null)));
    shown.current?.querySelector<HTMLElement>(":scope > button")?.focus();
  }

  function begin({ target }: MouseEvent) {
    const elsewhere = (target as Element).closest("a") || getSelection()?.toString();
    if (!readOnly && !elsewhere) setDraft({ text: value, from: value });
  }

  if (!draft) {
    return (
      // biome-ignore lint/a11y/noStaticElementInteractions lint/a11y/useKeyWithClickEvents: the text may hold links, so the keyboard has the button inside
      <div ref={shown} className={classes.inline} data-editable={!readOnly} onClick={begin}>
        {value ? (children ?? <span dir="auto">{value}</span>) : <small>{placeholder}</small>}
        {!readOnly && <button type="button" aria-label={t("inline.edit", { field: label })} />}
      </div>
    );
  }
  return (
    <div className={classes.editing}>
      <Textarea
        autoFocus
        dir="auto"
        aria-label={label}
        placeholder={placeholder}
        minRows={multiline ? 4 : 1}
        maxRows={20}
        value={draft.text}
        onChange={(event) => setDraft({ ...draft, text: event.currentTarget.value })}
        onFocus={({ target }) => target.setSelectionRange(target.value.length, target.value.length)}
        onBlur={() => overtaken || save()}
        onKeyDown={onKeyDown}
        {...KEEPS_ESCAPE}
      />
      {overtaken && (
        <Alert color="orange" mt={6} title={t("inline.overtaken")}>
          <div className={classes.theirs}>{value}</div>
          <Group gap="xs" mt="xs">
            <Button size="xs" onClick={save}>
              {t("conflict.save")}
            </Button>
            <Button size="xs" variant="default" onClick={() => setDraft(null)}>
              {t("inline.keepTheirs")}
            </Button>
          </Group>
        </Alert>
      )}
    </div>
  );
}
