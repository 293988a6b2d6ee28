import type { Task, TaskChanges } from "../types";

/** A gap between the cards that a column shows, the one being moved left out. */
export interface Gap {
  statusId: string;
  index: number;
}

export interface Move {
  statusId: string;
  place: NonNullable<TaskChanges["place"]>;
  /** Sorts where the card will be, until the server has given it a position. */
  position: string;
}

/** Each status's tasks, in order. */
export function inColumns(tasks: Task[], pending: Map<string, Move>): Map<string, Task[]> {
  const columns = new Map<string, Task[]>();
  for (const task of tasks) {
    const statusId = pending.get(task.id)?.statusId ?? task.status.id;
    const column = columns.get(statusId) ?? [];
    column.push(task);
    columns.set(statusId, column);
  }
  const positionOf = (task: Task) => pending.get(task.id)?.position ?? task.position;
  for (const column of columns.values()) {
    column.sort((a, b) => (positionOf(a) < positionOf(b) ? -1 : 1));
  }
  return columns;
}

/**
 * A filter hides cards, so a gap on screen may span several in the whole column. The card goes
 * right below the one shown above it, or else right above the one shown below.
 */
export function moveInto({ statusId, index }: Gap, shown: Task[], whole: Task[]): Move {
  const [shownAbove, shownBelow] = [shown[index - 1], shown[index]];
  let at = whole.length;
  if (shownAbove) at = whole.indexOf(shownAbove) + 1;
  else if (shownBelow) at = whole.indexOf(shownBelow);
  const [above, below] = [whole[at - 1], whole[at]];
  // Positions are hexadecimal: "!" sorts before every digit, and "~" after.
  if (!below) return { statusId, place: "bottom", position: "~" };
  if (!above) return { statusId, place: "top", position: "!" };
  return { statusId, place: { after: above.id, before: below.id }, position: `${above.position}!` };
}
