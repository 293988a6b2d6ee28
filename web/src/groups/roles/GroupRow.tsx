import { Badge, Text } from "@mantine/core";
import type { ReactNode } from "react";
import { useTranslation } from "react-i18next";
import { Row } from "../../core/layout/Section";
import { Avatar } from "../../core/ui/Avatar";
import type { FoundGroup } from "./useGroupSearch";
import type { Role } from "./useRoleEdit";

interface Props {
  group: FoundGroup;
  /** The roles to show beside it. */
  held: Role[];
  children?: ReactNode;
}

export function GroupRow({ group, held, children }: Props) {
  const { t } = useTranslation("roles");
  const open = "gid" in group;
  const about = [group.code, group.description].filter(Boolean).join(" · ");
  return (
    <Row
      lead={<Avatar name={group.name} square />}
      title={group.name}
      href={open ? `/groups/${group.gid}` : undefined}
      detail={
        about && (
          <Text inherit lineClamp={2}>
            {about}
          </Text>
        )
      }
    >
      {held.map((role) => (
        <Badge key={role}>{t(`role.${role}`)}</Badge>
      ))}
      {open && group.archived && <Badge color="gray">{t("archive.badge")}</Badge>}
      {open && !group.owner_username && <Badge color="red">{t("all.noOwner")}</Badge>}
      {!open && <Badge color="gray">{t("all.outside")}</Badge>}
      {children}
    </Row>
  );
}
