import type { Schemas } from "../core/api/types";

export type Board = Schemas["BoardView"];
export type Status = Schemas["BoardStatusView"];
export type Task = Schemas["TaskView"];
export type TaskChanges = Schemas["TaskChanges"];
export type Label = Task["labels"][number];
export type BoardLabel = Schemas["BoardLabelView"];
export type Collaborator = Schemas["CollaboratorView"];

/** A board, as this tab last heard of it. */
export interface BoardState {
  cursor: number;
  board: Board;
  statuses: Status[];
  labels: BoardLabel[];
  /** Those that have been loaded, archived ones included. */
  tasks: Task[];
  /** Whether that is all of them. */
  whole: boolean;
  /** By status: the position down to which a long column has been read, and where it goes on. */
  unread: Record<string, { after: string; link: string }>;
}
