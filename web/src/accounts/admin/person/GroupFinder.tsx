import { Menu, Paper, Text } from "@mantine/core";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import type { Group } from "../../../core/api/types";
import { Rows } from "../../../core/layout/Section";
import { AddButton } from "../../../core/ui/AddButton";
import { Guarded } from "../../../core/ui/Guarded";
import { Loaded } from "../../../core/ui/states";
import { useGroupAccess } from "../../../groups/access";
import { GroupRow } from "../../../groups/roles/GroupRow";
import { useGroupSearch } from "../../../groups/roles/useGroupSearch";
import { ROLES, type Role, useRoleEdit } from "../../../groups/roles/useRoleEdit";
import type { AccountProps } from "../../account/queries";
import { Pager } from "../Pager";
import { SearchBox } from "../SearchBox";

function AddAsMenu({ account, group, held }: AccountProps & { group: Group; held: Role[] }) {
  const { t } = useTranslation(["admin", "roles"]);
  const { owns, whyNotManage } = useGroupAccess(group);
  const edit = useRoleEdit(group);
  const open = ROLES.filter((role) => !held.includes(role) && (owns || role !== "manager"));
  const whyNot = whyNotManage ?? (open.length === 0 && t("person.everyRole"));
  const button = (
    <AddButton variant="default" loading={edit.isPending}>
      {t("person.addAs")}
    </AddButton>
  );
  if (whyNot) return <Guarded reason={whyNot}>{button}</Guarded>;
  return (
    <Menu position="bottom-end">
      <Menu.Target>{button}</Menu.Target>
      <Menu.Dropdown>
        {open.map((role) => (
          <Menu.Item key={role} onClick={() => edit.change(account.username, { add: [role] })}>
            {t(`roles:role.${role}`)}
          </Menu.Item>
        ))}
      </Menu.Dropdown>
    </Menu>
  );
}

/** Searches groups to put someone in. `joined` are theirs, with their roles and not the reader's. */
export function GroupFinder({ account, joined }: AccountProps & { joined: Group[] }) {
  const { t } = useTranslation("roles");
  const [text, setText] = useState("");
  const groups = useGroupSearch({ text }, Boolean(text));
  const nothing = (
    <Text c="dimmed" py="xs">
      {t("all.nothingFound")}
    </Text>
  );
  return (
    <>
      <SearchBox label={t("all.search")} onSearch={setText} />
      {text && (
        <Paper withBorder px="sm" py={4} role="region" aria-label={t("all.results")}>
          <Loaded query={groups} empty={nothing}>
            {(found) => (
              <Rows>
                {found.map((group, index) => {
                  const gid = "gid" in group ? group.gid : undefined;
                  const held = joined.find((one) => one.gid === gid)?.roles ?? [];
                  return (
                    <GroupRow key={gid ?? `listed ${index}`} group={group} held={held}>
                      {"gid" in group && <AddAsMenu account={account} group={group} held={held} />}
                    </GroupRow>
                  );
                })}
              </Rows>
            )}
          </Loaded>
          <Pager {...groups.paging} />
        </Paper>
      )}
    </>
  );
}
