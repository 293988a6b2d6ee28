import { useMemo } from "react";
import type { Selection } from "../board/useSelection";
import { moveTasks } from "../data/undo";
import type { BoardState, Task } from "../types";
import { type Gap, inColumns, placeAt } from "./order";

/** The columns as shown, and moving a card among them. */
export function useMoves(state: BoardState, shown: Task[], selection: Selection) {
  const columns = useMemo(() => inColumns(shown), [shown]);

  function others(task: Task, statusId: string, among = columns): Task[] {
    return among.get(statusId)?.filter(({ id }) => id !== task.id) ?? [];
  }

  function gapOf({ id, status }: Task): Gap {
    const index = columns.get(status.id)?.findIndex((one) => one.id === id) ?? 0;
    return { statusId: status.id, index };
  }

  /** A selected card that goes to another column takes the other selected ones along. */
  function moveTo(task: Task, { statusId, index }: Gap) {
    const [from, status] = [gapOf(task), state.statuses.find(({ id }) => id === statusId)];
    if (!status || (from.statusId === statusId && from.index === index)) return;
    if (from.statusId !== statusId && selection.has(task) && selection.tasks.length > 1) {
      return moveTasks(selection.tasks, status);
    }
    const whole = others(task, statusId, inColumns(state.tasks));
    moveTasks([task], status, placeAt(index, others(task, statusId), whole));
  }

  return { columns, others, gapOf, moveTo };
}

export type Moves = ReturnType<typeof useMoves>;
