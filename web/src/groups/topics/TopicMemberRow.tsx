import { Switch } from "@mantine/core";
import { LogOut, UserMinus } from "lucide-react";
import { useTranslation } from "react-i18next";
import type { TopicMember } from "../../core/api/types";
import { Row } from "../../core/layout/Section";
import { PersonCard } from "../../core/people/PersonCard";
import type { TopicProps } from "../../core/plugins/slots";
import { useMe } from "../../core/session/useSession";
import { Avatar } from "../../core/ui/Avatar";
import { confirm } from "../../core/ui/confirm";
import { Guarded } from "../../core/ui/Guarded";
import { IconButton } from "../../core/ui/IconButton";
import { useGroupAccess } from "../access";
import { useMembership } from "./membership";

const PERMISSIONS = ["message_perm", "event_perm"] as const;

export function TopicMemberRow({ group, topic, member }: TopicProps & { member: TopicMember }) {
  const { t } = useTranslation("topics");
  const { name, username } = member;
  const { whyNotManage } = useGroupAccess(group);
  const { permit, remove } = useMembership({ group, topic });
  const how = useMe().username === username ? "leave" : "remove";
  const whyNotPermit = whyNotManage ?? (member.local_admin && t("permissions.manager"));
  const shown = permit.isPending ? { ...member, ...permit.variables } : member;

  async function askToRemove() {
    const message = t(`${how}.${topic.open ? "openText" : "text"}`);
    const question = { title: t(`${how}.label`, { name }), message };
    if (await confirm({ ...question, action: t(`${how}.action`), danger: true })) {
      remove.mutate(username);
    }
  }

  return (
    <Row
      lead={<Avatar name={name} username={username} />}
      title={<PersonCard username={username} name={name} />}
      detail={`@${username}`}
    >
      {PERMISSIONS.map((permission) => (
        <Guarded key={permission} reason={whyNotPermit}>
          <Switch
            size="xs"
            label={t(`permissions.${permission}`)}
            checked={Boolean(shown[permission])}
            onChange={(event) =>
              permit.mutate({ username, [permission]: event.currentTarget.checked })
            }
          />
        </Guarded>
      ))}
      {(how === "leave" || !whyNotManage) && (
        <IconButton
          icon={how === "leave" ? LogOut : UserMinus}
          label={t(`${how}.label`, { name })}
          onClick={askToRemove}
        />
      )}
    </Row>
  );
}
