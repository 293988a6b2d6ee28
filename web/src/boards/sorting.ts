import { collate } from "../core/text/collate";
import type { Person } from "../groups/people";
import type { Status, Task } from "./types";

export const COLUMNS = ["number", "title", "assignees", "status", "dueDate"] as const;
export type Column = (typeof COLUMNS)[number];

export interface Order {
  column: Column;
  descending: boolean;
}

export function assigned({ assignedUsers, people }: Task): Person[] {
  return assignedUsers.map(
    (username) => people.find((one) => one.username === username) ?? { username, name: username },
  );
}

export function assigneesOf(task: Task): string {
  return [...assigned(task).map(({ name }) => name), task.assignees].filter(Boolean).join(", ");
}

/** Tasks with nothing in the column come last, in either direction. */
export function sorted(tasks: Task[], order: Order, statuses: Status[]): Task[] {
  const places = new Map(statuses.map((status) => [status.id, status.position]));
  const keyOf: Record<Column, (task: Task) => string | number | null> = {
    number: (task) => task.number,
    title: (task) => task.title,
    assignees: (task) => assigneesOf(task) || null,
    status: (task) => places.get(task.status.id) ?? null,
    dueDate: (task) => (task.dueDate ? Date.parse(task.dueDate) : null),
  };
  const sign = order.descending ? -1 : 1;
  const keyed = tasks.map((task) => ({ task, key: keyOf[order.column](task) }));
  keyed.sort(({ key: a }, { key: b }) => {
    if (a === null || b === null) return Number(a === null) - Number(b === null);
    return sign * (typeof a === "string" ? collate(a, String(b)) : a - Number(b));
  });
  return keyed.map(({ task }) => task);
}
