import { useTranslation } from "react-i18next";
import { api } from "../core/api/client";
import type { GroupProps } from "../core/plugins/slots";
import { useGroupAccess } from "../groups/access";
import { sentKey } from "../groups/invitations/queries";
import { ExportButton } from "./ExportButton";
import { ImportButton } from "./ImportButton";
import type { Destination } from "./useImport";

export default function RosterTransfer({ group }: GroupProps) {
  const { t } = useTranslation("transfer");
  const { whyNotManage } = useGroupAccess(group);
  const { gid, name } = group;
  const to: Destination = {
    kind: "roster",
    send: (query) => api.POST("/groups/{gid}/import", { params: { path: { gid }, query } }),
    refresh: sentKey(gid),
  };
  return (
    <>
      <ImportButton to={to} whyNot={whyNotManage} />
      <ExportButton path={`/groups/${gid}/export`} name={t("roster.filename", { name })} />
    </>
  );
}
