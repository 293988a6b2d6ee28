import { Loader, VisuallyHidden } from "@mantine/core";
import { useWindowEvent } from "@mantine/hooks";
import { ArrowLeft, ChevronRight } from "lucide-react";
import { type RefObject, useEffect, useEffectEvent, useState } from "react";
import { useTranslation } from "react-i18next";
import { useLocation } from "wouter";
import type { Placed } from "../../core/plugins/commands";
import { useUnread } from "../../core/shell/unread";
import { IconButton } from "../../core/ui/IconButton";
import { toast } from "../../core/ui/toast";
import { UnreadCount } from "../../core/ui/UnreadCount";
import classes from "./Choices.module.css";
import type { Line } from "./lines";
import type { SwitcherProps, Typed } from "./Switcher";
import { useSections } from "./useSections";

const idOf = ({ key }: Line) => `switcher-${encodeURIComponent(key)}`;

interface OptionProps {
  line: Line;
  active: boolean;
  onPoint: () => void;
  onChoose: () => void;
}

function Option({ line, active, onPoint, onChoose }: OptionProps) {
  const { messages, personal } = useUnread(({ id }) => id === line.chat);
  return (
    <button
      type="button"
      role="option"
      id={idOf(line)}
      tabIndex={-1}
      className={classes.option}
      aria-selected={active}
      // Not on entering: a list that changes under a resting mouse must keep its first line.
      onMouseMove={({ movementX, movementY }) => (movementX || movementY) && onPoint()}
      onMouseDown={(event) => event.preventDefault()}
      onClick={onChoose}
    >
      <span className={classes.icon}>{line.icon}</span>
      <span className={classes.names}>
        <bdi>{line.name}</bdi> {line.detail && <bdi className={classes.detail}>{line.detail}</bdi>}
      </span>
      <UnreadCount count={messages} personal={personal} />
      {line.sort && <span className={classes.sort}>{line.sort}</span>}
      {"at" in line.does && <ChevronRight size={15} className={classes.sort} />}
    </button>
  );
}

interface Props extends SwitcherProps {
  input: RefObject<HTMLInputElement | null>;
  typed: Typed;
  onTyped: (typed: Typed) => void;
}

/** The list under the switcher's box. */
export default function Choices({ input, typed, trail, onTyped, onDialog, onClose }: Props) {
  const { t } = useTranslation("search");
  const [, navigate] = useLocation();
  const [asking, setAsking] = useState<Placed & { name: string }>();
  const { sections, settled, failed } = useSections(typed.text.trim(), trail, asking);
  const lines = sections.flatMap((section) => section.lines);
  const active = lines.at(typed.cursor % lines.length);
  const activeId = active ? idOf(active) : "";

  function ask(question: typeof asking) {
    setAsking(question);
    onTyped({ text: "", cursor: 0 });
    input.current?.focus();
  }

  function choose({ name, does }: Line) {
    if ("at" in does) return ask({ name, at: does.at });
    // Closed first, so that the next dialog knows whom to give the focus back to.
    input.current?.closest("dialog")?.close();
    onClose();
    if ("href" in does) navigate(does.href);
    else if ("run" in does) does.run().catch(toast.error);
    else onDialog(does.dialog(() => onDialog(null)));
  }

  const enter = useEffectEvent(() =>
    active ? choose(active) : onTyped({ ...typed, entered: false }),
  );
  useEffect(() => {
    if (typed.entered && settled) enter();
  }, [typed.entered, settled]);

  useEffect(() => {
    input.current?.setAttribute("aria-activedescendant", activeId);
    document.getElementById(activeId)?.scrollIntoView({ block: "nearest" });
  }, [input, activeId]);

  useWindowEvent("keydown", ({ key, repeat }) => {
    if (asking && key === "Backspace" && !repeat && !typed.text) ask(undefined);
  });

  const question = asking && t("switcher.where", { command: asking.name });
  return (
    <>
      {question && (
        <div className={classes.question}>
          <IconButton
            icon={ArrowLeft}
            size={28}
            label={t("switcher.back")}
            onClick={() => ask(undefined)}
          />
          {question}
        </div>
      )}
      <div
        id="switcher-list"
        role="listbox"
        tabIndex={-1}
        className={classes.list}
        aria-label={question ?? t("switcher.list")}
        aria-busy={!settled}
        // A dialog below this one forbids every scroll that it hears of.
        onWheel={(event) => event.stopPropagation()}
      >
        {sections.map(
          ({ title, lines: own }) =>
            own[0] && (
              // biome-ignore lint/a11y/useSemanticElements: a listbox cannot hold a fieldset
              <div key={title ?? own[0].key} role="group" aria-label={title}>
                {title && (
                  <div className={classes.title} aria-hidden>
                    {title}
                  </div>
                )}
                {own.map((line) => (
                  <Option
                    key={line.key}
                    line={line}
                    active={line === active}
                    onPoint={() => onTyped({ ...typed, cursor: lines.indexOf(line) })}
                    onChoose={() => choose(line)}
                  />
                ))}
              </div>
            ),
        )}
      </div>
      {settled && !active && <p className={classes.note}>{t("switcher.nowhere")}</p>}
      {failed && <p className={classes.note}>{t("switcher.failed")}</p>}
      <VisuallyHidden role="status">
        {settled && `${question ?? ""} ${t("found.all", { count: lines.length })}`}
      </VisuallyHidden>
      <div className={classes.keys} aria-hidden>
        <kbd>↑</kbd>
        <kbd>↓</kbd>
        <span>{t("switcher.keys.move")}</span>
        <kbd>Enter</kbd>
        <span>{t("switcher.keys.choose")}</span>
        <kbd>Esc</kbd>
        <span>{t("switcher.keys.close")}</span>
        {!settled && <Loader size={14} ml="auto" />}
      </div>
    </>
  );
}
