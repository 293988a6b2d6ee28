import { Switch } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { api } from "../../../core/api/client";
import type { Schemas } from "../../../core/api/types";
import { useAction } from "../../../core/api/useAction";
import { Section } from "../../../core/layout/Section";
import { useMe } from "../../../core/session/useSession";
import { ACCOUNT_KEYS, type AccountProps } from "../../account/queries";

const ROLES = ["admin", "approver", "tcard"] as const;
const ROLE = "/accounts/{username}/roles/{role}";

function RoleSwitch({ account, role }: AccountProps & { role: Schemas["SiteRole"] }) {
  const { t } = useTranslation("admin");
  const ownAdminRole = useMe().oid === account.oid && role === "admin";
  const params = { path: { username: account.username, role } };
  const hold = useAction({
    run: (held: boolean) => (held ? api.PUT(ROLE, { params }) : api.DELETE(ROLE, { params })),
    refresh: ACCOUNT_KEYS,
  });
  return (
    <Switch
      label={t(`roles.${role}`)}
      description={t(ownAdminRole ? "roles.notOwn" : `roles.${role}Hint`)}
      disabled={ownAdminRole}
      checked={hold.isPending ? hold.variables : account.roles.includes(role)}
      onChange={(event) => hold.mutate(event.currentTarget.checked)}
    />
  );
}

export function SiteRolesSection({ account }: AccountProps) {
  const { t } = useTranslation("admin");
  return (
    <Section title={t("roles.title")} description={t("roles.hint")}>
      {ROLES.map((role) => (
        <RoleSwitch key={role} account={account} role={role} />
      ))}
    </Section>
  );
}
