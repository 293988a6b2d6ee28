import type { Board, Task } from "./types";

type NamedTask = Pick<Task, "id" | "boardId">;

export const boardHref = ({ id }: Pick<Board, "id">) => `/board/${id}`;
export const taskHref = ({ id, boardId }: NamedTask) => `/board/${boardId}/task/${id}`;

/** The parameters of the API's routes for a board, and for a task. */
export const boardParams = ({ id }: Pick<Board, "id">) => ({ path: { id } });
export const taskParams = ({ id, boardId }: NamedTask) => ({ path: { id: boardId, tid: id } });

/** History state with which /board lists the boards even if there is only one. */
export const SHOW_ALL = { allBoards: true };
