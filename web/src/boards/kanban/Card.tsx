import { useDraggable } from "@dnd-kit/core";
import { CalendarClock, Tag, UserRound } from "lucide-react";
import { type KeyboardEvent, type MouseEvent, useEffect } from "react";
import { useTranslation } from "react-i18next";
import { useLocation } from "wouter";
import { IconButton } from "../../core/ui/IconButton";
import type { Selection } from "../board/useSelection";
import { isUnsaved } from "../data/edits";
import { type Field, pick } from "../fields/picking";
import { taskHref } from "../paths";
import type { BoardState, Task } from "../types";
import { CardFace } from "./CardFace";
import classes from "./Kanban.module.css";
import type { Carrying } from "./useCarrying";

const QUICK = [
  ["assignedUsers", UserRound],
  ["labels", Tag],
  ["dueDate", CalendarClock],
] as const;

interface Props {
  state: BoardState;
  task: Task;
  column: Task[];
  /** The reader may not change it. */
  fixed: boolean;
  carrying: Carrying;
  selection: Selection;
}

/** For the mouse. The keyboard has shortcuts for the same, and a thumb the task's dialog. */
function QuickEdits({ task }: { task: Task }) {
  const { t } = useTranslation("boards");
  return (
    <div className={classes.quick}>
      {QUICK.map(([field, icon]) => (
        <IconButton
          key={field}
          icon={icon}
          size={26}
          tabIndex={-1}
          label={t(`pick.${field}`)}
          onClick={(event) => pick(field, [task], event.currentTarget)}
        />
      ))}
    </div>
  );
}

export function Card(props: Props) {
  const { state, task, column, carrying, selection } = props;
  const [, navigate] = useLocation();
  const fixed = props.fixed || isUnsaved(task);
  const { attributes, listeners, node, setNodeRef } = useDraggable({
    id: task.id,
    data: { task },
    disabled: fixed,
  });
  const wantsFocus = carrying.focusId === task.id;
  useEffect(() => {
    if (wantsFocus && document.activeElement === document.body) node.current?.focus();
  }, [wantsFocus, node]);

  function open() {
    if (!isUnsaved(task)) navigate(taskHref(task));
  }

  function onClick({ shiftKey, ctrlKey, metaKey, target }: MouseEvent) {
    const shown = (target as Element).closest<HTMLElement>("[data-field]");
    if (fixed) open();
    else if (shiftKey) selection.extend(task, column);
    else if (ctrlKey || metaKey || selection.active) selection.toggle(task);
    else if (shown && matchMedia("(hover: hover)").matches) {
      pick(shown.dataset.field as Field, [task], shown);
    } else open();
  }

  function onKeyDown(event: KeyboardEvent) {
    const moved = !fixed && carrying.press(event, task);
    const opens = !moved && (event.key === "Enter" || event.key === " ");
    if (moved || opens) event.preventDefault();
    if (opens) open();
  }

  return (
    <>
      {/* biome-ignore lint/a11y/useSemanticElements: on a button, the Space that lifts would also click */}
      <div
        ref={setNodeRef}
        role="button"
        tabIndex={0}
        className={classes.card}
        data-task={task.id}
        data-carried={carrying.carried?.task.id === task.id ? carrying.carried.by : undefined}
        aria-busy={isUnsaved(task) || undefined}
        aria-pressed={selection.active && !fixed ? selection.has(task) : undefined}
        aria-describedby={fixed ? undefined : attributes["aria-describedby"]}
        onClick={onClick}
        onKeyDown={onKeyDown}
        onBlur={carrying.blur}
        {...listeners}
      >
        <CardFace
          task={task}
          labels={state.labels}
          finished={task.status.id === state.statuses.at(-1)?.id}
        />
      </div>
      {!fixed && !selection.active && !carrying.carried && <QuickEdits task={task} />}
    </>
  );
}
