import { Badge } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { personHref } from "../account/queries";
import { useGroupAccess } from "../groups/access";
import type { MemberProps } from "../plugins/slots";
import { Avatar } from "../ui/Avatar";
import { useDates } from "../ui/dates";
import { Row } from "../ui/Section";
import { RoleControls } from "./RoleControls";
import type { Role } from "./useRoleEdit";

export function MemberRow({ group, member, held }: MemberProps & { held: Role }) {
  const { t } = useTranslation("projects");
  const date = useDates().date(member.joined_time);
  const { manages } = useGroupAccess(group);
  const since = t(member.accepted ? "members.joined" : "members.added", { date });
  return (
    <Row
      lead={<Avatar name={member.name} />}
      title={
        <>
          {member.name}{" "}
          {member.owner && held === "manager" && (
            <Badge component="span">{t("members.owner")}</Badge>
          )}
        </>
      }
      href={manages ? personHref(member.username) : undefined}
      detail={`@${member.username} · ${since}`}
    >
      {manages && <RoleControls group={group} person={member} held={held} />}
    </Row>
  );
}
