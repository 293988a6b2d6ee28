import { Anchor, Badge, Text } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { Link } from "wouter";
import { personHref } from "../../accounts/account/queries";
import { PersonCard } from "../../core/people/PersonCard";
import type { MemberProps } from "../../core/plugins/slots";
import { useDates } from "../../core/time/dates";
import { Avatar } from "../../core/ui/Avatar";
import { useGroupAccess } from "../access";
import { RoleControls } from "./RoleControls";
import classes from "./RoleSection.module.css";
import type { Role } from "./useRoleEdit";

export function MemberRow({ group, member, held }: MemberProps & { held: Role }) {
  const { t } = useTranslation("roles");
  const { name, username } = member;
  const date = useDates().date(member.joined_time);
  const { manages } = useGroupAccess(group);
  return (
    <li className={classes.person}>
      <PersonCard username={username} name={name}>
        <Avatar name={name} username={username} />
      </PersonCard>
      <div className={classes.names}>
        <Text component="div" fw={500} truncate>
          {manages ? (
            <Anchor component={Link} href={personHref(username)} inherit>
              {name}
            </Anchor>
          ) : (
            <PersonCard username={username} name={name} />
          )}{" "}
          {member.owner && held === "manager" && (
            <Badge component="span">{t("members.owner")}</Badge>
          )}
        </Text>
        <Text size="xs" c="dimmed" truncate>
          @{username} · {member.accepted ? t("members.joined", { date }) : t("members.added")}
        </Text>
      </div>
      {manages && (
        <div className={classes.controls}>
          <RoleControls group={group} person={member} held={held} />
        </div>
      )}
    </li>
  );
}
