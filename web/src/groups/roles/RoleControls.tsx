import { Pencil, X } from "lucide-react";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import type { GroupProps } from "../../core/plugins/slots";
import { useMe } from "../../core/session/useSession";
import { confirm } from "../../core/ui/confirm";
import { Guarded } from "../../core/ui/Guarded";
import { IconButton } from "../../core/ui/IconButton";
import { useGroupAccess } from "../access";
import { type Holder, MembershipEditor } from "./MembershipEditor";
import { type Role, useRoleEdit } from "./useRoleEdit";

/** The pencil and the cross beside someone in one role. Both always show, for touch screens. */
export function RoleControls({ group, person, held }: GroupProps & { person: Holder; held: Role }) {
  const { t } = useTranslation(["roles", "groups"]);
  const me = useMe();
  const { whyNotManage, whyNotOwn } = useGroupAccess(group);
  const [editing, setEditing] = useState(false);
  const edit = useRoleEdit(group);
  const { name, username } = person;
  const leave = person.roles.length === 1;
  const leavesOwn = leave && username === me.username;
  const names = { name, group: group.name, role: t(`role.${held}`) };

  function whyNotRemove() {
    if (held === "manager" && username === group.owner_username && !me.admin) {
      return t("editor.ownerStays");
    }
    if (leavesOwn) return null;
    return held === "manager" ? whyNotOwn : whyNotManage;
  }

  async function remove() {
    const question = leavesOwn
      ? {
          title: t("groups:leave.title", { name: group.name }),
          message: t("groups:leave.text"),
          action: t("groups:leave.action"),
        }
      : {
          title: t("editor.removeTitle", names),
          message: t("editor.removeText"),
          action: t("editor.remove"),
        };
    if (leave && !(await confirm({ ...question, danger: true }))) return;
    edit.change(username, { remove: [held], leave });
  }

  return (
    <>
      <Guarded reason={whyNotManage}>
        <IconButton
          icon={Pencil}
          label={t("editor.open", names)}
          onClick={() => setEditing(true)}
        />
      </Guarded>
      <Guarded reason={whyNotRemove()}>
        <IconButton
          icon={X}
          color="red"
          label={t(leave ? "editor.removeFromGroup" : "editor.removeRole", names)}
          loading={edit.isPending}
          onClick={remove}
        />
      </Guarded>
      {edit.dialog}
      {editing && (
        <MembershipEditor group={group} person={person} onClose={() => setEditing(false)} />
      )}
    </>
  );
}
