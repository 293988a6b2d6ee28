import { Badge, Text, Title } from "@mantine/core";
import { useQuery } from "@tanstack/react-query";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { api } from "../../../core/api/client";
import { allPages, LARGEST_PAGE } from "../../../core/api/paging";
import type { Group } from "../../../core/api/types";
import { Row, Rows, Section } from "../../../core/layout/Section";
import { AddButton } from "../../../core/ui/AddButton";
import { Avatar } from "../../../core/ui/Avatar";
import { Loaded } from "../../../core/ui/states";
import NewGroupDialog from "../../../groups/NewGroupDialog";
import { RoleControls } from "../../../groups/roles/RoleControls";
import { ROLES, type Role } from "../../../groups/roles/useRoleEdit";
import { type AccountProps, ofAccount } from "../../account/queries";
import { GroupFinder } from "./GroupFinder";

function GroupsInRole({ account, held, groups }: AccountProps & { held: Role; groups: Group[] }) {
  const { t } = useTranslation(["admin", "roles"]);
  if (groups.length === 0) return null;
  return (
    <section aria-label={t(`person.roleIn.${held}`)}>
      <Title order={3} fz="sm" c="dimmed">
        {t(`person.roleIn.${held}`)}
      </Title>
      <Rows>
        {groups.map((group) => (
          <Row
            key={group.gid}
            lead={<Avatar name={group.name} square />}
            title={group.name}
            href={`/groups/${group.gid}`}
            detail={group.code}
          >
            {group.archived && <Badge color="gray">{t("roles:archive.badge")}</Badge>}
            <RoleControls group={group} person={{ ...account, roles: group.roles }} held={held} />
          </Row>
        ))}
      </Rows>
    </section>
  );
}

/** A person's groups by role, below a search for more. */
export function PersonGroups({ account }: AccountProps) {
  const { t } = useTranslation(["admin", "common"]);
  const [creating, setCreating] = useState(false);
  const params = { ...ofAccount(account), query: { ...LARGEST_PAGE, include_archived: true } };
  const groups = useQuery({
    queryKey: ["account", account.username, "groups"],
    queryFn: () => allPages(api.GET("/accounts/{username}/groups", { params })),
  });
  const create = (
    <AddButton onClick={() => setCreating(true)}>{t("common:nav.newGroup")}</AddButton>
  );
  return (
    <Section title={t("common:nav.groups")} actions={create}>
      <GroupFinder account={account} joined={groups.data ?? []} />
      <Loaded query={groups} empty={<Text c="dimmed">{t("person.noGroups")}</Text>}>
        {(all) =>
          ROLES.map((role) => (
            <GroupsInRole
              key={role}
              account={account}
              held={role}
              groups={all.filter(({ roles }) => roles.includes(role))}
            />
          ))
        }
      </Loaded>
      {creating && <NewGroupDialog owner={account} onClose={() => setCreating(false)} />}
    </Section>
  );
}
