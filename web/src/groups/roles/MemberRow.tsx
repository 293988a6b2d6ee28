import { Badge } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { personHref } from "../../accounts/account/queries";
import { Row } from "../../core/layout/Section";
import { PersonCard } from "../../core/people/PersonCard";
import type { MemberProps } from "../../core/plugins/slots";
import { useDates } from "../../core/time/dates";
import { Avatar } from "../../core/ui/Avatar";
import { useGroupAccess } from "../access";
import { RoleControls } from "./RoleControls";
import type { Role } from "./useRoleEdit";

export function MemberRow({ group, member, held }: MemberProps & { held: Role }) {
  const { t } = useTranslation("roles");
  const { name, username } = member;
  const date = useDates().date(member.joined_time);
  const { manages } = useGroupAccess(group);
  const since = t(member.accepted ? "members.joined" : "members.added", { date });
  return (
    <Row
      lead={
        <PersonCard username={username} name={name}>
          <Avatar name={name} username={username} />
        </PersonCard>
      }
      title={
        <>
          {manages ? name : <PersonCard username={username} name={name} />}{" "}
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
