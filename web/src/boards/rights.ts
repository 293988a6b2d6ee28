import { useTranslation } from "react-i18next";
import { useSession } from "../core/session/useSession";
import type { Board, Task } from "./types";

/** What the reader may do on a board. Each `whyNot…` is a sentence for `<Guarded>`, or null. */
export function useRights({ can, gid }: Board) {
  const { t } = useTranslation(["boards", "common"]);
  const username = useSession()?.username ?? "";
  const inGroup = can.editOwnTasks ? t("common:readOnly.managers") : t("denied.readOnly");
  const refusal = gid === null ? t("denied.owner") : inGroup;
  const isTheirs = (task: Task) =>
    task.manager === username || task.assignedUsers.includes(username);
  return {
    whyNotControl: can.control ? null : refusal,
    whyNotManageStatuses: can.manageStatuses ? null : refusal,
    whyNotAdd: can.editAllTasks ? null : refusal,
    whyNotComment: can.editOwnTasks ? null : t("denied.readOnly"),
    whyNotEdit(task: Task): string | null {
      if (can.editAllTasks) return null;
      if (!can.editOwnTasks) return refusal;
      return isTheirs(task) ? null : t("denied.notYours");
    },
  };
}
