import { useDraggable } from "@dnd-kit/core";
import { type KeyboardEvent, useEffect } from "react";
import { useLocation } from "wouter";
import { taskHref } from "../paths";
import type { Task } from "../types";
import { CardFace } from "./CardFace";
import classes from "./Kanban.module.css";
import type { Carrying } from "./useCarrying";

interface Props {
  task: Task;
  finished: boolean;
  /** The reader may not move it. */
  fixed: boolean;
  carrying: Carrying;
}

export function Card({ task, finished, fixed, carrying }: Props) {
  const [, navigate] = useLocation();
  const { attributes, listeners, node, setNodeRef } = useDraggable({
    id: task.id,
    data: { task },
    disabled: fixed,
  });
  const wantsFocus = carrying.focusId === task.id;
  useEffect(() => {
    if (wantsFocus && document.activeElement === document.body) node.current?.focus();
  }, [wantsFocus, node]);

  function onKeyDown(event: KeyboardEvent) {
    const moved = !fixed && carrying.press(event, task);
    const opens = !moved && (event.key === "Enter" || event.key === " ");
    if (moved || opens) event.preventDefault();
    if (opens) navigate(taskHref(task));
  }

  return (
    // biome-ignore lint/a11y/useSemanticElements: on a button, the Space that lifts would also click
    <div
      ref={setNodeRef}
      role="button"
      tabIndex={0}
      className={classes.card}
      data-task={task.id}
      data-carried={carrying.carried?.task.id === task.id ? carrying.carried.by : undefined}
      aria-describedby={fixed ? undefined : attributes["aria-describedby"]}
      onClick={() => navigate(taskHref(task))}
      onKeyDown={onKeyDown}
      onBlur={carrying.blur}
      {...listeners}
    >
      <CardFace task={task} finished={finished} />
    </div>
  );
}
