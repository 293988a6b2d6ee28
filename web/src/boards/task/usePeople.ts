import { skipToken, useQuery } from "@tanstack/react-query";
import { api } from "../../core/api/client";
import { allPages, LARGEST_PAGE } from "../../core/api/paging";
import { useMe } from "../../core/session/useSession";
import { useGroups } from "../../groups/queries";
import { useCollaborators } from "../queries";
import type { Board, Task } from "../types";

/** The members of a board's group. A guest on the board may not see them, and gets none. */
function useMembersOf({ gid, accessRight }: Board) {
  const joined = useGroups().data?.some((group) => group.gid === gid);
  const members = (gid: number) => () =>
    allPages(api.GET("/groups/{gid}/users", { params: { path: { gid }, query: LARGEST_PAGE } }));
  return useQuery({
    queryKey: ["groups", gid, "members"],
    queryFn: gid !== null && (joined || !accessRight) ? members(gid) : skipToken,
  });
}

/** Whom a task can be given to, as options of a select. */
export function usePeople(board: Board, task?: Task) {
  const known = [
    useMe(),
    ...(useMembersOf(board).data ?? []),
    ...(useCollaborators(board).data ?? []),
  ];
  const labels = new Map(known.map(({ username, name }) => [username, `${name} @${username}`]));
  const others = [board.owner?.username, task?.manager, ...(task?.assignedUsers ?? [])];
  for (const username of others) {
    if (username && !labels.has(username)) labels.set(username, username);
  }
  return [...labels].map(([value, label]) => ({ value, label }));
}
