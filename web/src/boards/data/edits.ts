import { api, body } from "../../core/api/client";
import { ApiError } from "../../core/api/errors";
import { boardParams, taskParams } from "../paths";
import { fetchTask, knownState, remember } from "../sync";
import type { Status, Task, TaskChanges } from "../types";
import { enqueue, type Write } from "./outbox";

const ATTEMPTS = 4;
const UNSAVED = "unsaved-";

/** New values, as a task shows them. `place` is only for the server. */
export type Edit = Partial<Task> & Pick<TaskChanges, "place">;

export const isStale = (error: unknown) =>
  error instanceof ApiError && error.code === "stale_version";

export const isUnsaved = (task: Task) => task.id.startsWith(UNSAVED);

export function patch(task: Task, changes: TaskChanges): Promise<Task> {
  return body(
    api.PATCH("/v3/boards/{id}/tasks/{tid}", { params: taskParams(task), body: changes }),
  );
}

/** The API ignores the fields that only show, such as `people`. */
function changesOf({ status, ...rest }: Edit): TaskChanges {
  return status ? { ...rest, status: status.id } : rest;
}

/**
 * Changes a task without waiting for the server. An edit that builds on what is there, such as
 * ticking one item of a list, is a function: if someone else got in first, it is made again on
 * their version, so that neither undoes the other.
 */
export function editTask(task: Task, edit: Edit | ((latest: Task) => Edit)): Promise<boolean> {
  const made = typeof edit === "function" ? edit : () => edit;
  let sent: Edit | undefined;

  async function save(latest: Task, attemptsLeft: number): Promise<Task> {
    sent = made(latest);
    const version = typeof edit === "function" ? latest.version : undefined;
    try {
      return await patch(task, { ...changesOf(sent), version });
    } catch (error) {
      if (!isStale(error) || attemptsLeft === 0) throw error;
      return save(await fetchTask(task), attemptsLeft - 1);
    }
  }

  return enqueue({
    boardId: task.boardId,
    foresee: (tasks) =>
      tasks.map((one) => (one.id === task.id ? { ...one, ...(sent ?? made(one)) } : one)),
    async send() {
      const latest = knownState(task.boardId)?.tasks.find(({ id }) => id === task.id);
      remember(task.boardId, [await save(latest ?? task, ATTEMPTS)]);
    },
  });
}

let serial = 0;

/** Sorts after every position, which is hexadecimal, and after those made before it. */
export function lastPosition(): string {
  return `~${String(++serial).padStart(9, "0")}`;
}

export type NewCard = Pick<Task, "title" | "labels" | "assignedUsers">;

/** Adds a card at the end of a column, without waiting for the server. */
export function addCard(boardId: string, { id, name }: Status, card: NewCard): Promise<boolean> {
  const [position, now] = [lastPosition(), new Date().toISOString()];
  const unsaved: Task = {
    ...{ id: UNSAVED + position, boardId, number: 0, version: 0, status: { id, name }, position },
    ...{ description: "", assignees: "", people: [], checklist: [], waitsFor: [], blockedBy: [] },
    ...{ manager: null, startDate: null, dueDate: null, deliverable: null },
    ...{ repeat: null, nextTask: null, commentCount: 0, attachmentCount: 0 },
    ...{ archived: false, fromChat: false, watching: false, createdOn: now, updatedOn: now },
    ...card,
  };
  const request = { params: boardParams({ id: boardId }), body: { ...card, status: id } };
  return enqueue({
    boardId,
    foresee: (tasks) => [...tasks, unsaved],
    send: async () => remember(boardId, [await body(api.POST("/v3/boards/{id}/tasks", request))]),
  });
}

export function watchTask(task: Task, watching: boolean) {
  const call = watching ? api.PUT : api.DELETE;
  const write: Write = {
    boardId: task.boardId,
    foresee: (tasks) => tasks.map((one) => (one.id === task.id ? { ...one, watching } : one)),
    async send() {
      const params = taskParams(task);
      remember(task.boardId, [await body(call("/v3/boards/{id}/tasks/{tid}/watch", { params }))]);
    },
  };
  void enqueue(write);
}
