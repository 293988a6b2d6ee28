import { Badge, Button, Modal, NativeSelect, Stack, Text } from "@mantine/core";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { PersonSearch } from "../../accounts/admin/PersonSearch";
import type { GroupProps } from "../../core/plugins/slots";
import { useReturnFocus } from "../../core/ui/useReturnFocus";
import { useGroupAccess } from "../access";
import type { Person } from "../people";
import { useMembers } from "../queries";
import { type Role, useRoleEdit } from "./useRoleEdit";
import { useRolesInUse } from "./useRolesInUse";

function AddPerson({ group, person, held }: GroupProps & { person: Person; held: Role }) {
  const { t } = useTranslation(["roles", "common"]);
  const edit = useRoleEdit(group);
  const username = person.username.toLowerCase();
  const member = useMembers(group.gid).data?.find((one) => one.username.toLowerCase() === username);
  if (member?.roles.includes(held)) return <Badge>{t(`role.${held}`)}</Badge>;
  return (
    <Button
      size="xs"
      aria-label={t("members.addPerson", { name: person.name })}
      loading={edit.isPending}
      onClick={() => edit.change(person.username, { add: [held] })}
    >
      {t("common:add")}
    </Button>
  );
}

interface Props extends GroupProps {
  firstRole: Role;
  onClose: () => void;
}

/** Stays open, so that several people can be added in a row. */
export function AddMemberDialog({ group, firstRole, onClose }: Props) {
  const { t } = useTranslation("roles");
  const { owns } = useGroupAccess(group);
  const [role, setRole] = useState(firstRole);
  useReturnFocus();
  const roles = useRolesInUse(group).filter((one) => owns || one !== "manager");
  return (
    <Modal opened title={t("members.add")} size="lg" onClose={onClose}>
      <Stack gap="sm">
        <Text size="sm" c="dimmed">
          {t("members.addHint")}
        </Text>
        <NativeSelect
          label={t("members.role")}
          description={t(`roleHint.${role}`)}
          data={roles.map((value) => ({ value, label: t(`role.${value}`) }))}
          value={role}
          onChange={(event) => setRole(event.currentTarget.value as Role)}
        />
        <PersonSearch>
          {(person) => <AddPerson group={group} person={person} held={role} />}
        </PersonSearch>
        <Button variant="default" ms="auto" onClick={onClose}>
          {t("members.done")}
        </Button>
      </Stack>
    </Modal>
  );
}
