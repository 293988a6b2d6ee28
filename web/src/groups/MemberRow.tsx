import { Badge } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { Slot } from "../plugins/Slot";
import type { MemberProps } from "../plugins/slots";
import { Avatar } from "../ui/Avatar";
import { useDates } from "../ui/dates";
import { Row } from "../ui/Section";
import { useGroupAccess } from "./access";
import { MemberMenu } from "./MemberMenu";

export function MemberRow({ group, member }: MemberProps) {
  const { t } = useTranslation("groups");
  const dates = useDates();
  const { whyNotManage } = useGroupAccess(group);
  // Nearly everyone contributes, so only the other roles are worth a badge.
  const badges = member.roles.filter((role) => role !== "contributor");
  return (
    <Row
      lead={<Avatar name={member.name} />}
      title={member.name}
      detail={`@${member.username} · ${t("members.joined", { date: dates.date(member.joined_time) })}`}
    >
      {badges.map((role) => (
        <Badge key={role} color={role === "manager" ? undefined : "gray"}>
          {t(role === "manager" && member.owner ? "roles.owner" : `roles.${role}`)}
        </Badge>
      ))}
      <Slot name="member.actions" props={{ group, member }} />
      {!whyNotManage && <MemberMenu group={group} member={member} />}
    </Row>
  );
}
