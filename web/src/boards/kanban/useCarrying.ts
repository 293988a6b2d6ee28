import type { DragMoveEvent, DragStartEvent } from "@dnd-kit/core";
import { type KeyboardEvent, useState } from "react";
import { useTranslation } from "react-i18next";
import { statusName } from "../marks";
import type { Status, Task } from "../types";
import type { Gap } from "./order";
import { gapUnder } from "./pointer";
import type { Moves } from "./useMoves";

export interface Carried {
  task: Task;
  gap: Gap;
  by: "pointer" | "keyboard";
}

const STEPS: Record<string, { across?: number; down?: number }> = {
  ArrowLeft: { across: -1 },
  ArrowRight: { across: 1 },
  ArrowUp: { down: -1 },
  ArrowDown: { down: 1 },
  Home: { down: -Infinity },
  End: { down: Infinity },
};

/**
 * The card that is being moved, and where it would land. The keyboard steps through gaps rather
 * than pixels, so it also reaches cards that a long column has not rendered.
 */
export function useCarrying(statuses: Status[], moves: Moves) {
  const { t } = useTranslation("boards");
  const [carried, setCarried] = useState<Carried | null>(null);
  const [announcement, announce] = useState("");
  /** A card that changes column is a new element, which must take the focus again. */
  const [focusId, setFocusId] = useState<string | null>(null);

  function describe(what: "lifted" | "over" | "dropped", task: Task, { statusId, index }: Gap) {
    const status = statusName(statuses.find(({ id }) => id === statusId)?.name ?? "");
    const total = moves.others(task, statusId).length + 1;
    announce(t(`drag.${what}`, { title: task.title, status, place: index + 1, total }));
  }

  function lift(task: Task, by: Carried["by"]) {
    setCarried({ task, gap: moves.gapOf(task), by });
    setFocusId(by === "keyboard" ? task.id : null);
    describe("lifted", task, moves.gapOf(task));
  }

  function hover(gap: Gap) {
    if (!carried || (gap.statusId === carried.gap.statusId && gap.index === carried.gap.index)) {
      return;
    }
    setCarried({ ...carried, gap });
    describe("over", carried.task, gap);
  }

  function drop() {
    if (!carried) return;
    moves.moveTo(carried.task, carried.gap);
    describe("dropped", carried.task, carried.gap);
    setCarried(null);
  }

  function cancel() {
    if (carried) announce(t("drag.cancelled"));
    setCarried(null);
  }

  function step({ task, gap }: Carried, { across = 0, down = 0 }) {
    const column = statuses.findIndex(({ id }) => id === gap.statusId) + across;
    const statusId = statuses[column]?.id ?? gap.statusId;
    const last = moves.others(task, statusId).length;
    hover({ statusId, index: Math.max(0, Math.min(gap.index + down, last)) });
  }

  /** True if the key was one for moving. */
  function press({ key }: KeyboardEvent, task: Task): boolean {
    const direction = STEPS[key];
    if (!carried && key === " ") lift(task, "keyboard");
    else if (carried?.by !== "keyboard") return false;
    else if (key === " " || key === "Enter") drop();
    else if (key === "Escape") cancel();
    else if (direction) step(carried, direction);
    else return false;
    return true;
  }

  function follow(event: DragMoveEvent) {
    const statusId = String(event.collisions?.[0]?.id ?? "");
    if (carried && statusId) hover(gapUnder(event, statusId, moves.others(carried.task, statusId)));
  }

  const pointer = {
    onDragStart: ({ active }: DragStartEvent) => lift(active.data.current?.task, "pointer"),
    onDragMove: follow,
    onDragEnd: drop,
    onDragCancel: cancel,
  };
  function blur() {
    if (carried?.by === "keyboard") cancel();
  }
  /** Also a card that is out of view, which takes the focus once it is rendered. */
  function focus({ id }: Task) {
    const card = document.querySelector<HTMLElement>(`[data-task="${id}"]`);
    if (card) card.focus();
    else (document.activeElement as HTMLElement | null)?.blur();
    setFocusId(id);
  }
  return { carried, announcement, focusId, focus, press, blur, pointer };
}

export type Carrying = ReturnType<typeof useCarrying>;
