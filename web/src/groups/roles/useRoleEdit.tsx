import { useState } from "react";
import { api } from "../../core/api/client";
import { hasStatus } from "../../core/api/errors";
import type { Group, Schemas } from "../../core/api/types";
import { showError, useAction } from "../../core/api/useAction";
import { useMe } from "../../core/session/useSession";
import { LastManagerDialog } from "./LastManagerDialog";

export type Role = Schemas["Role"];
export const ROLES = ["manager", "contributor", "observer", "programmer"] as const;

/** `leave` takes every role at once, which people may also do to themselves. */
interface Change {
  add?: Role[];
  remove?: Role[];
  leave?: boolean;
}

interface Edit extends Change {
  username: string;
  confirm: boolean;
}

async function send({ gid }: Group, { username, add = [], remove = [], leave, confirm }: Edit) {
  const params = { path: { gid }, query: { confirm } };
  const patch = (body: Schemas["MembershipEdit"]) =>
    api.PATCH("/groups/{gid}/users", { params, body });
  const assignments = (roles: Role[]) => roles.map((role) => ({ username, role }));
  // Adding comes first, since someone left with no role for a moment would be out of the group.
  if (add.length > 0) await patch({ add: assignments(add) });
  if (leave) await patch({ removeUser: username });
  else if (remove.length > 0) await patch({ remove: assignments(remove) });
}

/** Changes someone's roles. Render `dialog`: it asks a site admin about the last manager. */
export function useRoleEdit(group: Group, onDone?: () => void) {
  const me = useMe();
  const [held, setHeld] = useState<Edit>();
  const edit = useAction({
    run: (one: Edit) => send(group, one),
    refresh: [["groups"], ["account"]],
    onSuccess: onDone,
    onError(error, one) {
      if (me.admin && hasStatus(error, 409) && error.code === "last_manager") setHeld(one);
      else showError(error);
    },
  });
  const dialog = held && (
    <LastManagerDialog
      group={group}
      onConfirm={() => edit.mutate({ ...held, confirm: true })}
      onClose={() => setHeld(undefined)}
    />
  );
  return {
    change: (username: string, change: Change) =>
      edit.mutate({ username, ...change, confirm: false }),
    isPending: edit.isPending,
    dialog,
  };
}
