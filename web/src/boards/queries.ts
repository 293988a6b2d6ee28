import { useQuery } from "@tanstack/react-query";
import { api } from "../core/api/client";
import { allPages, LARGEST_PAGE } from "../core/api/paging";
import { NAMES } from "../core/live/following";
import { useLive } from "../core/live/useLive";
import { boardParams } from "./paths";
import type { Board } from "./types";

export const MY_BOARDS = ["boards", "mine"];
export const OPEN_TASKS = ["boards", "assigned"];

/** Every board that the reader has access to by name. */
export function useBoards() {
  return useQuery({
    queryKey: MY_BOARDS,
    queryFn: () => allPages(api.GET("/v3/boards", { params: { query: LARGEST_PAGE } })),
    staleTime: 0,
    ...useLive(["me/boards", "group/*/boards", NAMES]),
  });
}

export function useGroupBoards(gid: number) {
  return useQuery({
    queryKey: [...MY_BOARDS, gid],
    queryFn: () => allPages(api.GET("/v3/boards", { params: { query: { ...LARGEST_PAGE, gid } } })),
    staleTime: 0,
    ...useLive([`group/${gid}/boards`, NAMES]),
  });
}

export function useOpenTasks(username: string) {
  return useQuery({
    queryKey: [...OPEN_TASKS, username],
    queryFn: () =>
      allPages(api.GET("/v3/tasks", { params: { query: { ...LARGEST_PAGE, username } } })),
    staleTime: 0,
    ...useLive(["me/tasks", NAMES], { pollMs: 30_000 }),
  });
}

export function collaboratorsKey(boardId: string) {
  return ["boards", boardId, "collaborators"];
}

export function useCollaborators(board: Board) {
  const params = { ...boardParams(board), query: LARGEST_PAGE };
  return useQuery({
    queryKey: collaboratorsKey(board.id),
    queryFn: () => allPages(api.GET("/v3/boards/{id}/collabs", { params })),
  });
}
