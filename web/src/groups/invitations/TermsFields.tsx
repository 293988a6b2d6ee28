import { NativeSelect, SimpleGrid } from "@mantine/core";
import { useTranslation } from "react-i18next";
import type { GroupProps } from "../../core/plugins/slots";
import { useRolesInUse } from "../roles/useRolesInUse";
import type { Role } from "./queries";

const DAYS = [1, 7, 14, 30, 120];
const DAY = 24 * 60 * 60 * 1000;

export interface Terms {
  role: Role;
  days: number;
}

export const USUAL_TERMS: Terms = { role: "contributor", days: 14 };

/** The terms as the API takes them. */
export function termsBody({ role, days }: Terms) {
  return { roles: [role], expiry_time: new Date(Date.now() + days * DAY).toISOString() };
}

interface Props extends GroupProps {
  terms: Terms;
  onChange: (terms: Terms) => void;
  withManager?: boolean;
}

/** The role that an invitation or a join link gives, and how long it lasts. */
export function TermsFields({ group, terms, onChange, withManager }: Props) {
  const { t } = useTranslation("invitations");
  const roles = useRolesInUse(group).filter((role) => withManager || role !== "manager");
  return (
    <SimpleGrid cols={2} spacing="sm">
      <NativeSelect
        label={t("terms.role")}
        data={roles.map((role) => ({ value: role, label: t(`roles.${role}`) }))}
        value={terms.role}
        onChange={(event) => onChange({ ...terms, role: event.currentTarget.value as Role })}
      />
      <NativeSelect
        label={t("terms.lifetime")}
        data={DAYS.map((count) => ({ value: `${count}`, label: t("terms.days", { count }) }))}
        value={terms.days}
        onChange={(event) => onChange({ ...terms, days: Number(event.currentTarget.value) })}
      />
    </SimpleGrid>
  );
}
