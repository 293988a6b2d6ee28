import { skipToken, useQuery } from "@tanstack/react-query";
import { api } from "../../core/api/client";
import { allPages, LARGEST_PAGE } from "../../core/api/paging";
import { useLive } from "../../core/live/useLive";
import { useMe } from "../../core/session/useSession";
import type { Person } from "../../groups/people";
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
    ...useLive(joined ? [`group/${gid}/members`, "people/accounts"] : [], { gapMs: 1_000 }),
  });
}

/** Whom these tasks can be given to, and who can be mentioned on them. The reader is first. */
export function usePeople(board: Board, tasks: Task[]): Person[] {
  const known = [
    useMe(),
    ...(board.owner ? [{ ...board.owner, name: board.ownerName ?? board.owner.username }] : []),
    ...(useMembersOf(board).data ?? []),
    ...(useCollaborators(board).data ?? []),
    ...tasks.flatMap((task) => task.people),
  ];
  return [...new Map(known.map(({ username, name }) => [username, { username, name }])).values()];
}
