import type { Label, Task } from "../types";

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

/** Without case and accents. Marks in Thai or Japanese make another word, so they stay. */
function searchable(text: string): string {
  return text
    .normalize("NFKD")
    .replace(/[\u0300-\u036f]/g, "")
    .normalize("NFC")
    .toLowerCase();
}

const texts = new WeakMap<Task, string>();

function textOf(task: Task): string {
  const text =
    texts.get(task) ??
    searchable(`#${task.number} ${task.title}\n${task.description}\n${task.assignees}`);
  texts.set(task, text);
  return text;
}

export function matching(tasks: Task[], filters: Filters): Task[] {
  const { statuses, person, label } = filters;
  const words = searchable(filters.text).split(/\s+/).filter(Boolean);
  return tasks.filter(
    (task) =>
      task.archived === filters.archived &&
      (statuses.length === 0 || statuses.includes(task.status.id)) &&
      (!person || task.assignedUsers.includes(person)) &&
      (!label || task.labels.some(({ name }) => name === label)) &&
      words.every((word) => textOf(task).includes(word)),
  );
}

/** The labels in use on a board, each once. */
export function labelsOf(tasks: Task[]): Label[] {
  const labels = tasks.flatMap((task) => task.labels);
  const byName = new Map(labels.map((label) => [label.name, label]));
  return [...byName.values()].sort((a, b) => a.name.localeCompare(b.name));
}
