import { Anchor, Button, Checkbox, Stack, Text } from "@mantine/core";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { FormDialog } from "../../core/forms/FormDialog";
import type { GroupProps } from "../../core/plugins/slots";
import { useMe } from "../../core/session/useSession";
import { useGroupAccess } from "../access";
import type { Person } from "../people";
import { ROLES, type Role, useRoleEdit } from "./useRoleEdit";
import { useRolesInUse } from "./useRolesInUse";

export interface Holder extends Person {
  roles: Role[];
}

interface Props extends GroupProps {
  person: Holder;
  onClose: () => void;
}

/** One person's roles in one group. */
export function MembershipEditor({ group, person, onClose }: Props) {
  const { t } = useTranslation(["roles", "common"]);
  const { admin } = useMe();
  const { whyNotOwn } = useGroupAccess(group);
  const [chosen, setChosen] = useState<string[]>(person.roles);
  const inUse = useRolesInUse(group);
  const [all, setAll] = useState(person.roles.includes("programmer"));
  const offered = all ? ROLES : inUse;
  const edit = useRoleEdit(group, onClose);
  const staysOwner = person.username === group.owner_username && !admin;
  const managerFixed = whyNotOwn ?? (staysOwner ? t("editor.ownerStays") : null);
  const leave = chosen.length === 0;

  function save(event: { preventDefault(): void }) {
    event.preventDefault();
    const add = ROLES.filter((role) => chosen.includes(role) && !person.roles.includes(role));
    const remove = person.roles.filter((role) => !chosen.includes(role));
    edit.change(person.username, { add, remove, leave });
  }

  // One dialog at a time, so that Escape and the focus belong to the question.
  if (edit.dialog) return edit.dialog;
  return (
    <FormDialog
      title={t("editor.title", { name: person.name, group: group.name })}
      action={t(leave ? "editor.remove" : "common:save")}
      pending={edit.isPending}
      onSubmit={save}
      onClose={onClose}
    >
      <Checkbox.Group value={chosen} onChange={setChosen} aria-label={t("editor.roles")}>
        <Stack gap="sm">
          {offered.map((role) => (
            <Checkbox
              key={role}
              value={role}
              label={t(`role.${role}`)}
              description={(role === "manager" && managerFixed) || t(`roleHint.${role}`)}
              disabled={role === "manager" && Boolean(managerFixed)}
            />
          ))}
        </Stack>
      </Checkbox.Group>
      {offered.length < ROLES.length && (
        <Anchor component="button" type="button" size="sm" me="auto" onClick={() => setAll(true)}>
          {t("editor.more")}
        </Anchor>
      )}
      {leave && <Text size="sm">{t("editor.leaves")}</Text>}
      {!leave && !(managerFixed && chosen.includes("manager")) && (
        <Button size="xs" variant="light" color="red" me="auto" onClick={() => setChosen([])}>
          {t("editor.clear")}
        </Button>
      )}
    </FormDialog>
  );
}
