import { FileSpreadsheet } from "lucide-react";
import { useTranslation } from "react-i18next";
import { api } from "../core/api/client";
import { sentKey } from "../groups/invitations/queries";
import { Way, type WayProps } from "../groups/invitations/Way";
import { ImportDialog } from "./ImportDialog";
import type { Destination } from "./useImport";

export default function RosterWay({ group: { gid }, show, onClose }: WayProps) {
  const { t } = useTranslation("transfer");
  const to: Destination = {
    kind: "roster",
    send: (query) => api.POST("/groups/{gid}/import", { params: { path: { gid }, query } }),
    refresh: sentKey(gid),
  };
  return (
    <Way
      icon={FileSpreadsheet}
      title={t("roster.title")}
      hint={t("roster.hint")}
      onClick={() => show(<ImportDialog to={to} onClose={onClose} />)}
    />
  );
}
