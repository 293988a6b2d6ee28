import { type Edit, isUnsaved } from "../data/edits";
import { byPosition, placeBetween } from "../data/places";
import type { Task } from "../types";

/** A gap between the cards that a column shows, the one being moved left out. */
export interface Gap {
  statusId: string;
  index: number;
}

/** Each status's tasks, in order. */
export function inColumns(tasks: Task[]): Map<string, Task[]> {
  const columns = new Map<string, Task[]>();
  for (const task of tasks) {
    const column = columns.get(task.status.id) ?? [];
    column.push(task);
    columns.set(task.status.id, column);
  }
  for (const column of columns.values()) column.sort(byPosition);
  return columns;
}

/**
 * A filter hides cards, so a gap on screen may span several in the whole column. The card goes
 * right below the one shown above it, or else right above the one shown below.
 */
export function placeAt(index: number, shown: Task[], whole: Task[]): Edit {
  const [shownAbove, shownBelow] = [shown[index - 1], shown[index]];
  let at = whole.length;
  if (shownAbove) at = whole.indexOf(shownAbove) + 1;
  else if (shownBelow) at = whole.indexOf(shownBelow);
  const [above, below] = [whole[at - 1], whole[at]];
  // A card that has yet to be saved has no id to name, and is at the end anyway.
  return placeBetween(above, below && isUnsaved(below) ? undefined : below);
}

/** The card some columns across and rows down, as far as there are any. With no start, the first. */
export function neighbour(columns: Task[][], from: Task | undefined, across: number, down: number) {
  const at = columns.findIndex((column) => from && column.includes(from));
  const own = columns[at];
  if (!from || !own) return columns[0]?.[0];
  const column = columns[at + across] ?? own;
  return column[Math.max(0, Math.min(own.indexOf(from) + down, column.length - 1))];
}
