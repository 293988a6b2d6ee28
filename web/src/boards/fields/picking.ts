import { createSignal } from "../../core/ui/signal";
import type { BoardState, Task } from "../types";

export type Field =
  | "status"
  | "assignedUsers"
  | "manager"
  | "labels"
  | "startDate"
  | "dueDate"
  | "repeat"
  | "waitsFor";

export interface Picking {
  field: Field;
  ids: string[];
  /** Where the control was, which may be gone by the time the picker closes. */
  box: DOMRect;
  /** What had the focus. */
  opener: Element | null;
}

export interface PickerProps {
  state: BoardState;
  /** Never empty. */
  tasks: [Task, ...Task[]];
  onDone: () => void;
}

export const picking = createSignal<Picking | null>(null);

/** Opens the one picker that cards, rows, the dialog, shortcuts and a selection all share. */
export function pick(field: Field, tasks: Task[], beside: Element) {
  const [box, opener] = [beside.getBoundingClientRect(), document.activeElement];
  picking.set({ field, ids: tasks.map(({ id }) => id), box, opener });
}
