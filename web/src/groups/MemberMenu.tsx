import { Menu } from "@mantine/core";
import { Ellipsis, Shield, ShieldOff, UserMinus } from "lucide-react";
import { useTranslation } from "react-i18next";
import { api } from "../api/client";
import { useAction } from "../api/useAction";
import type { MemberProps } from "../plugins/slots";
import { useMe } from "../session/useSession";
import { confirm } from "../ui/confirm";
import { IconButton } from "../ui/IconButton";
import { useGroupAccess } from "./access";

const MEMBER = "/groups/{gid}/users/{username}";

/** What a manager can do to a member. */
export function MemberMenu({ group, member }: MemberProps) {
  const { t } = useTranslation(["groups", "common"]);
  const { owns } = useGroupAccess(group);
  const { name, username, local_admin } = member;
  const isMe = useMe().username === username;
  const params = { path: { gid: group.gid, username } };
  const refresh = [["groups", group.gid]];
  const toggleManager = useAction({
    run: () => api.PUT(MEMBER, { params, body: { local_admin: !local_admin } }),
    refresh,
  });
  const remove = useAction({ run: () => api.DELETE(MEMBER, { params }), refresh });

  async function askToRemove() {
    const question = {
      title: t("members.removeTitle", { name }),
      message: t("members.removeText"),
    };
    if (await confirm({ ...question, action: t("common:remove"), danger: true })) remove.mutate();
  }

  return (
    <Menu width={260}>
      <Menu.Target>
        <IconButton icon={Ellipsis} label={t("members.menu", { name })} />
      </Menu.Target>
      <Menu.Dropdown>
        <Menu.Item
          leftSection={local_admin ? <ShieldOff size={15} /> : <Shield size={15} />}
          disabled={!owns || member.owner}
          onClick={() => toggleManager.mutate()}
        >
          {t(local_admin ? "members.demote" : "members.promote")}
        </Menu.Item>
        {!isMe && (
          <Menu.Item
            color="red"
            leftSection={<UserMinus size={15} />}
            disabled={member.owner || (local_admin && !owns)}
            onClick={askToRemove}
          >
            {t("members.remove")}
          </Menu.Item>
        )}
        {(member.owner || !owns) && (
          <Menu.Label>
            {t(member.owner ? "members.ownerStays" : "members.ownerAppoints")}
          </Menu.Label>
        )}
      </Menu.Dropdown>
    </Menu>
  );
}
