import { Button, Group, Text } from "@mantine/core";
import { UserPlus } from "lucide-react";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { SearchBox } from "../accounts/admin/SearchBox";
import { Slot } from "../core/plugins/Slot";
import type { GroupProps } from "../core/plugins/slots";
import { collate } from "../core/text/collate";
import { Guarded } from "../core/ui/Guarded";
import { Loaded } from "../core/ui/states";
import { useGroupAccess } from "./access";
import { matchPeople } from "./people";
import { useMembers } from "./queries";
import { AddMemberDialog } from "./roles/AddMemberDialog";
import { RoleSection } from "./roles/RoleSection";
import { ROLES, type Role } from "./roles/useRoleEdit";

const SEARCHABLE_FROM = 10;

/** The four roles in order, empty ones too. Someone with several is under each. */
export default function MembersTab({ group }: GroupProps) {
  const { t } = useTranslation(["roles", "groups"]);
  const members = useMembers(group.gid);
  const { whyNotManage } = useGroupAccess(group);
  const [filter, setFilter] = useState("");
  const [adding, setAdding] = useState<Role>();
  const count = members.data?.length ?? 0;
  const shown = matchPeople(members.data ?? [], filter).sort((a, b) => collate(a.name, b.name));
  return (
    <>
      <Group gap="xs">
        <Text c="dimmed" me="auto">
          {[group.code, members.data && t("members.count", { count })].filter(Boolean).join(" · ")}
        </Text>
        <Slot name="members.actions" props={{ group }} />
        <Guarded reason={whyNotManage}>
          <Button
            size="xs"
            leftSection={<UserPlus size={15} />}
            onClick={() => setAdding("contributor")}
          >
            {t("members.add")}
          </Button>
        </Guarded>
      </Group>
      {(count >= SEARCHABLE_FROM || filter) && (
        <SearchBox label={t("groups:members.filter")} onSearch={setFilter} />
      )}
      <Loaded query={members}>
        {() =>
          ROLES.map((role) => (
            <RoleSection
              key={role}
              group={group}
              held={role}
              members={shown.filter(({ roles }) => roles.includes(role))}
              onAdd={() => setAdding(role)}
            />
          ))
        }
      </Loaded>
      <Slot name="members.sections" props={{ group }} />
      {adding && (
        <AddMemberDialog group={group} firstRole={adding} onClose={() => setAdding(undefined)} />
      )}
    </>
  );
}
