import { skipToken, useQuery } from "@tanstack/react-query";
import { useEffect } from "react";
import { api, body } from "../core/api/client";
import { noteActivity } from "../core/api/polling";
import { queryClient } from "../core/api/queryClient";
import { NAMES } from "../core/live/following";
import { renamings } from "../core/live/state";
import { useLive } from "../core/live/useLive";
import { useSession } from "../core/session/useSession";
import { loadAfresh, loadWished, merged, type Wishes } from "./data/loading";
import { taskParams } from "./paths";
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

// Tasks are loaded inside a sync, after its changes, so that no page is older than the cursor.
const wishes = new Map<string, Wishes>();

function wishesOf(id: string): Wishes {
  const known = wishes.get(id) ?? { whole: false, links: new Set<string>() };
  wishes.set(id, known);
  return known;
}

export function resync(id: string) {
  return queryClient.invalidateQueries({ queryKey: boardKey(id) });
}

function changesSince(id: string, since?: number) {
  return body(api.GET("/v3/boards/{id}/changes", { params: { path: { id }, query: { since } } }));
}

export function knownState(id: string): BoardState | undefined {
  const found = queryClient.getQueriesData<BoardState>({ queryKey: boardKey(id) });
  return found.find(([, state]) => state)?.[1];
}

// Tasks carry their people's names, and a new name is not among a board's changes.
const namesRead = new Map<string, number>();

async function sync(id: string, known: () => BoardState | undefined): Promise<BoardState> {
  const [before, names] = [known(), renamings.get()];
  const since = namesRead.get(id) === names ? before?.cursor : undefined;
  const { cursor, board, statuses, labels, ...news } = await changesSince(id, since);
  const afresh = since === undefined || news.reset;
  const details = board && statuses && labels ? { cursor, board, statuses, labels } : before;
  if (!details) throw new Error("The first reply always describes the board.");
  if (before && board) {
    noteActivity();
    const touched = [...news.tasks.map((task) => task.id), ...news.deleted];
    const stale = afresh ? [["tasks"]] : touched.map(partsKey);
    for (const queryKey of [collaboratorsKey(id), ...stale]) {
      void queryClient.invalidateQueries({ queryKey });
    }
  }
  if (!before || afresh) {
    const stock = await loadAfresh(id, details.statuses, wishesOf(id), before?.tasks ?? []);
    namesRead.set(id, names);
    return { ...details, ...stock };
  }
  const withMore = await loadWished(id, before, wishesOf(id));
  const latest = known() ?? before;
  const { tasks, unread, whole } = withMore(latest);
  if (!board && tasks === latest.tasks && unread === latest.unread) return latest;
  return { ...details, tasks: merged(tasks, news.tasks, news.deleted), unread, whole };
}

/** A board, kept fresh. */
export function useBoardState(id: string) {
  const queryKey = [...boardKey(id), useSession()?.oid];
  useEffect(() => () => void wishes.delete(id), [id]);
  return useQuery({
    queryKey,
    queryFn: () => sync(id, () => queryClient.getQueryData(queryKey)),
    // `merged` already keeps unchanged tasks, and comparing thousands on each poll would be slow.
    structuralSharing: false,
    // A poll does not tell of a new role in the group, so each visit starts afresh.
    gcTime: 0,
    ...useLive([`board/${id}/*`, NAMES], { pollMs: POLL_MS }),
  });
}

export function loadMore(id: string, link: string) {
  const { links } = wishesOf(id);
  if (links.has(link)) return;
  links.add(link);
  void resync(id);
}

/** Loads every task, for a view that filters or sorts them. True while they are on their way. */
export function useWholeBoard({ board: { id }, whole }: BoardState, needed: boolean): boolean {
  const lacking = needed && !whole;
  useEffect(() => {
    if (!lacking) return;
    wishesOf(id).whole = true;
    void resync(id);
  }, [id, lacking]);
  return lacking;
}

export function fetchTask(task: Pick<Task, "id" | "boardId">) {
  return body(api.GET("/v3/boards/{id}/tasks/{tid}", { params: taskParams(task) }));
}

/** A task by its id, which may lie in a part of the board that has not been loaded. */
export function useTask({ board, tasks, whole }: BoardState, id: string | undefined) {
  const task = tasks.find((one) => one.id === id);
  async function load(id: string) {
    remember(board.id, [await fetchTask({ id, boardId: board.id })]);
    return null;
  }
  const { isLoading } = useQuery({
    queryKey: ["boards", board.id, "task", id],
    queryFn: id && !task && !whole ? () => load(id) : skipToken,
    staleTime: 0,
    gcTime: 0,
  });
  return { task, isLoading };
}

export function remember(boardId: string, changed: Task[], deleted: string[] = []) {
  queryClient.setQueriesData<BoardState>(
    { queryKey: boardKey(boardId) },
    (state) => state && { ...state, tasks: merged(state.tasks, changed, deleted) },
  );
}

/** Shows the result of one's own write at once. */
export function applyLocally(boardId: string, changed: Task[], deleted: string[] = []) {
  remember(boardId, changed, deleted);
  void resync(boardId);
}
