import { useTranslation } from "react-i18next";
import type { Role } from "./queries";

/** Roles as a phrase: "observer and programmer". */
export function useRoleNames() {
  const { t, i18n } = useTranslation("invitations");
  const list = new Intl.ListFormat(i18n.language);
  return (roles: Role[]) => list.format(roles.map((role) => t(`roles.${role}`).toLowerCase()));
}
