import { Button, Group, Textarea } from "@mantine/core";
import { X } from "lucide-react";
import { type ClipboardEvent, type KeyboardEvent, useRef, useState } from "react";
import { useTranslation } from "react-i18next";
import { IconButton } from "../../core/ui/IconButton";
import { toast } from "../../core/ui/toast";
import { isEnter } from "../fields/keys";
import { linesIn } from "../fields/lines";
import classes from "./Kanban.module.css";

const MOST_AT_ONCE = 200;

interface Props {
  label: string;
  open: boolean;
  onOpen: (open: boolean) => void;
  /** False if the card was refused. */
  onAdd: (title: string) => Promise<boolean>;
}

/** Stays open for the next title. One that is refused comes back into the box. */
export function Composer({ label, open, onOpen, onAdd }: Props) {
  const { t } = useTranslation(["boards", "common"]);
  const [text, setText] = useState("");
  const input = useRef<HTMLTextAreaElement>(null);
  if (!open && !text) return null;

  async function add(typed: string) {
    const titles = linesIn(typed);
    input.current?.focus();
    if (titles.length > MOST_AT_ONCE) {
      setText(typed);
      return toast.error(t("compose.tooMany", { most: MOST_AT_ONCE }));
    }
    setText("");
    const saved = await Promise.all(titles.map(onAdd));
    const refused = titles.filter((_, at) => !saved[at]);
    setText((since) => [...refused, since].filter(Boolean).join("\n"));
  }

  function close() {
    setText("");
    onOpen(false);
  }

  function onKeyDown(event: KeyboardEvent) {
    if (event.key === "Escape" && !event.nativeEvent.isComposing) close();
    if (!isEnter(event)) return;
    event.preventDefault();
    void add(text);
  }

  function onPaste(event: ClipboardEvent<HTMLTextAreaElement>) {
    const pasted = event.clipboardData.getData("text/plain");
    if (linesIn(pasted).length < 2) return;
    event.preventDefault();
    const { selectionStart, selectionEnd } = event.currentTarget;
    void add(text.slice(0, selectionStart) + pasted + text.slice(selectionEnd));
  }

  return (
    <div className={classes.composer}>
      <Textarea
        ref={input}
        autoFocus={open}
        minRows={2}
        maxRows={6}
        dir="auto"
        enterKeyHint="enter"
        aria-label={label}
        placeholder={t("compose.hint")}
        value={text}
        onChange={(event) => setText(event.currentTarget.value)}
        onKeyDown={onKeyDown}
        onPaste={onPaste}
        onFocus={() => onOpen(true)}
        onBlur={() => text || onOpen(false)}
      />
      {/* The box keeps the focus, and a phone its keyboard. */}
      <Group gap={4} mt={6} onMouseDown={(event) => event.preventDefault()}>
        <Button size="xs" onClick={() => add(text)}>
          {t("common:add")}
        </Button>
        <IconButton icon={X} size={30} label={t("common:cancel")} onClick={close} />
      </Group>
    </div>
  );
}
