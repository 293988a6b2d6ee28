import { Hourglass } from "lucide-react";
import { type CSSProperties, type KeyboardEvent, type PointerEvent, useRef, useState } from "react";
import { useTranslation } from "react-i18next";
import { useLocation } from "wouter";
import { useDays } from "../fields/days";
import { NO_COLOR } from "../marks";
import { taskHref } from "../paths";
import type { Task } from "../types";
import { dragged, type Grip, type Span, type Spans } from "./spans";
import classes from "./Timeline.module.css";

const CLICK_PIXELS = 4;

interface Props {
  task: Task;
  span: Span;
  spans: Spans;
  dayWidth: number;
  color: string | null | undefined;
  /** Missing if the reader may not move it. */
  onMove?: (span: Span) => void;
}

export function Bar({ task, span, spans, dayWidth, color, onMove }: Props) {
  const { t } = useTranslation("boards");
  const [, navigate] = useLocation();
  const days = useDays();
  const [held, setHeld] = useState<{ grip: Grip; x: number; by: number } | null>(null);
  const travelled = useRef(false);
  const shown = held ? dragged(span, held.grip, held.by) : span;

  function hold(event: PointerEvent<HTMLElement>) {
    travelled.current = false;
    if (!onMove || event.button !== 0) return;
    event.currentTarget.setPointerCapture(event.pointerId);
    const grip = (event.target as HTMLElement).dataset.grip as Grip | undefined;
    setHeld({ grip: grip ?? "both", x: event.clientX, by: 0 });
  }

  function follow({ clientX }: PointerEvent) {
    if (!held) return;
    travelled.current ||= Math.abs(clientX - held.x) > CLICK_PIXELS;
    setHeld({ ...held, by: Math.round((clientX - held.x) / dayWidth) });
  }

  function moveTo(to: Span) {
    if (to.first !== span.first || to.last !== span.last) onMove?.(to);
    setHeld(null);
  }

  function onKeyDown(event: KeyboardEvent) {
    const by = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    travelled.current = held !== null;
    if (event.key === "Escape") setHeld(null);
    if (!by || !onMove || event.altKey) return;
    event.preventDefault();
    moveTo(dragged(span, event.shiftKey ? "due" : "both", by));
  }

  const { startDate, dueDate } = held ? spans.datesOf(task, shown) : task;
  const when = [
    startDate && days.shown("startDate", startDate),
    dueDate && days.shown("dueDate", dueDate),
  ]
    .filter(Boolean)
    .join(" – ");
  const [left, width] = [shown.first * dayWidth, (shown.last - shown.first + 1) * dayWidth];
  return (
    <>
      <button
        type="button"
        className={classes.bar}
        style={{ left, width, "--tint": color ?? NO_COLOR } as CSSProperties}
        aria-label={`${task.title}: ${when}`}
        title={onMove && t("timeline.help")}
        data-movable={!!onMove}
        onPointerDown={hold}
        onPointerMove={follow}
        onPointerUp={() => moveTo(shown)}
        onPointerCancel={() => setHeld(null)}
        onKeyDown={onKeyDown}
        onClick={() => travelled.current || navigate(taskHref(task))}
      >
        {onMove && <span data-grip="start" />}
        {onMove && <span data-grip="due" />}
      </button>
      <span className={classes.when} style={{ left: left + width }} aria-hidden>
        {task.blockedBy.length > 0 && <Hourglass size={12} />} {when}
      </span>
    </>
  );
}
