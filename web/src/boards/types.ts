import type { Schemas } from "../core/api/types";

export type Board = Schemas["BoardView"];
export type Status = Schemas["BoardStatusView"];
export type Task = Schemas["TaskView"];
export type TaskChanges = Schemas["TaskChanges"];
export type Label = Task["labels"][number];
export type Collaborator = Schemas["CollaboratorView"];

/** All of a board, as this tab last heard of it. */
export interface BoardState {
  cursor: number;
  board: Board;
  statuses: Status[];
  /** Archived ones included. */
  tasks: Task[];
}
