import { fold } from "../../core/text/fold";
import { sameName } from "../marks";
import type { Task } from "../types";

export interface Filters {
  text: string;
  statuses: string[];
  person: string | null;
  label: string | null;
  archived: boolean;
}

export const NO_FILTERS: Filters = {
  text: "",
  statuses: [],
  person: null,
  label: null,
  archived: false,
};

const texts = new WeakMap<Task, string>();

function textOf(task: Task): string {
  const text =
    texts.get(task) ??
    fold(`#${task.number} ${task.title}\n${task.description}\n${task.assignees}`);
  texts.set(task, text);
  return text;
}

export function matching(tasks: Task[], filters: Filters): Task[] {
  const { statuses, person, label } = filters;
  const words = fold(filters.text).split(/\s+/).filter(Boolean);
  return tasks.filter(
    (task) =>
      task.archived === filters.archived &&
      (statuses.length === 0 || statuses.includes(task.status.id)) &&
      (!person || task.assignedUsers.includes(person)) &&
      (!label || task.labels.some(({ name }) => sameName(name, label))) &&
      words.every((word) => textOf(task).includes(word)),
  );
}

/** Whether finding the matches takes every task, and not only the first of each column. */
export function searchesAll({ text, person, label, archived }: Filters): boolean {
  return Boolean(text.trim() || person || label || archived);
}
