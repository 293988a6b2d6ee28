import { useTranslation } from "react-i18next";
import type { Group } from "../core/api/types";
import { useMe } from "../core/session/useSession";

export const onlyObserves = ({ roles }: Group) => roles.length === 1 && roles[0] === "observer";

/** What the reader may do in a group. Each `whyNot…` is a sentence for `<Guarded>`, or null. */
export function useGroupAccess(group: Group) {
  const { t } = useTranslation();
  const me = useMe();
  const manages = group.local_admin || me.admin;
  const owns = group.owner_username === me.username || me.admin;
  const archived = group.archived ? t("readOnly.archived") : null;
  return {
    manages,
    owns,
    whyNotWrite: archived ?? (onlyObserves(group) ? t("readOnly.observer") : null),
    whyNotManage: archived ?? (manages ? null : t("readOnly.managers")),
    whyNotOwn: archived ?? (owns ? null : t("readOnly.owner")),
  };
}
