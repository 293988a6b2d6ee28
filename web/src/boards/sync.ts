import { useQuery } from "@tanstack/react-query";
import { api, body } from "../core/api/client";
import { allPages, LARGEST_PAGE } from "../core/api/paging";
import { noteActivity, usePolling } from "../core/api/polling";
import { queryClient } from "../core/api/queryClient";
import { useSession } from "../core/session/useSession";
import { collaboratorsKey } from "./queries";
import type { BoardState, Task } from "./types";

const POLL_MS = 4_000;

/** Refreshing this asks for the changes since the last poll, not for the whole board. */
export function boardKey(id: string) {
  return ["boards", id, "state"];
}

/** The prefix of a task's comments, history and attachments. */
export function partsKey(taskId: string) {
  return ["tasks", taskId];
}

/** A poll and the reply to one's own write can arrive in either order; the newer version wins. */
function merged(tasks: Task[], changed: Task[], deleted: string[] = []): Task[] {
  const byId = new Map(tasks.map((task) => [task.id, task]));
  for (const task of changed) {
    if (task.version > (byId.get(task.id)?.version ?? 0)) byId.set(task.id, task);
  }
  for (const id of deleted) byId.delete(id);
  return [...byId.values()];
}

function changesSince(id: string, since?: number) {
  return body(api.GET("/v3/boards/{id}/changes", { params: { path: { id }, query: { since } } }));
}

function allTasks(id: string) {
  const query = { ...LARGEST_PAGE, archived: "any" } as const;
  return allPages(api.GET("/v3/boards/{id}/tasks", { params: { path: { id }, query } }));
}

async function sync(id: string, known: () => BoardState | undefined): Promise<BoardState> {
  const { cursor, board, statuses, ...news } = await changesSince(id, known()?.cursor);
  const before = known();
  if (!board || !statuses) return before ?? sync(id, known);
  if (before) {
    noteActivity();
    const stale = news.reset ? [["tasks"]] : news.tasks.map((task) => partsKey(task.id));
    for (const queryKey of [collaboratorsKey(id), ...stale]) {
      void queryClient.invalidateQueries({ queryKey });
    }
  }
  const tasks =
    before && !news.reset ? merged(before.tasks, news.tasks, news.deleted) : await allTasks(id);
  return { cursor, board, statuses, tasks };
}

/** A whole board, kept fresh. */
export function useBoardState(id: string) {
  const queryKey = [...boardKey(id), useSession()?.oid];
  return useQuery({
    queryKey,
    queryFn: () => sync(id, () => queryClient.getQueryData(queryKey)),
    // `merged` already keeps unchanged tasks, and comparing thousands on each poll would be slow.
    structuralSharing: false,
    // A poll does not tell of a new role in the group, so each visit starts afresh.
    gcTime: 0,
    ...usePolling(POLL_MS),
  });
}

/** Shows the result of one's own write at once. */
export function applyLocally(boardId: string, changed: Task[], deleted: string[] = []) {
  queryClient.setQueriesData<BoardState>(
    { queryKey: boardKey(boardId) },
    (state) => state && { ...state, tasks: merged(state.tasks, changed, deleted) },
  );
  void queryClient.invalidateQueries({ queryKey: boardKey(boardId) });
}
