import { Group, Text } from "@mantine/core";
import { SearchX } from "lucide-react";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { SearchBox } from "../accounts/admin/SearchBox";
import { Slot } from "../core/plugins/Slot";
import type { GroupProps } from "../core/plugins/slots";
import { collate } from "../core/text/collate";
import { Empty, Loaded } from "../core/ui/states";
import { matchPeople, SEARCHABLE_FROM } from "./people";
import { useMembers } from "./queries";
import { AddMemberDialog } from "./roles/AddMemberDialog";
import { RoleSection } from "./roles/RoleSection";
import type { Role } from "./roles/useRoleEdit";
import { useRolesInUse } from "./roles/useRolesInUse";

/** The roles in order, empty ones too unless searching. Someone with several is under each. */
export default function MembersTab({ group }: GroupProps) {
  const { t } = useTranslation(["roles", "groups"]);
  const members = useMembers(group.gid);
  const roles = useRolesInUse(group);
  const [filter, setFilter] = useState("");
  const [adding, setAdding] = useState<Role>();
  const count = members.data?.length ?? 0;
  const shown = matchPeople(members.data ?? [], filter).sort((a, b) => collate(a.name, b.name));
  const sections = roles
    .map((role) => ({ role, holders: shown.filter((member) => member.roles.includes(role)) }))
    .filter(({ holders }) => holders.length > 0 || !filter);
  return (
    <>
      <Group gap="xs">
        {(count >= SEARCHABLE_FROM || filter) && (
          <SearchBox label={t("groups:members.filter")} onSearch={setFilter} flex="1 1 340px" />
        )}
        <Text c="dimmed" me="auto">
          {[group.code, members.data && t("members.count", { count })].filter(Boolean).join(" · ")}
        </Text>
        <Slot name="members.actions" props={{ group }} />
      </Group>
      <Loaded query={members}>
        {() =>
          sections.map(({ role, holders }) => (
            <RoleSection
              key={role}
              group={group}
              held={role}
              members={holders}
              onAdd={() => setAdding(role)}
            />
          ))
        }
      </Loaded>
      {sections.length === 0 && <Empty icon={SearchX} title={t("groups:members.nobody")} />}
      <Slot name="members.sections" props={{ group }} />
      {adding && (
        <AddMemberDialog group={group} firstRole={adding} onClose={() => setAdding(undefined)} />
      )}
    </>
  );
}
