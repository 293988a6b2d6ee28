import type { UseFormReturnType } from "@mantine/form";
import type { Task } from "../types";

/** A task as its form holds it. */
export function draftOf(task: Task | undefined, statusId: string) {
  return {
    title: task?.title ?? "",
    description: task?.description ?? "",
    status: task?.status.id ?? statusId,
    assignedUsers: task?.assignedUsers ?? [],
    assignees: task?.assignees ?? "",
    manager: task?.manager ?? null,
    dueDate: task?.dueDate ?? null,
    deliverable: task?.deliverable ?? "",
    labels: task?.labels ?? [],
    checklist: task?.checklist ?? [],
  };
}

export type Draft = ReturnType<typeof draftOf>;
export type DraftForm = UseFormReturnType<Draft>;

export function differing(a: Draft, b: Draft): (keyof Draft)[] {
  const fields = Object.keys(a) as (keyof Draft)[];
  return fields.filter((field) => JSON.stringify(a[field]) !== JSON.stringify(b[field]));
}

export function only(draft: Draft, fields: (keyof Draft)[]): Partial<Draft> {
  return Object.fromEntries(fields.map((field) => [field, draft[field]]));
}

export function withoutBlankItems(draft: Draft): Draft {
  return { ...draft, checklist: draft.checklist.filter(({ text }) => text.trim()) };
}
