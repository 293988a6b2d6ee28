import { useTranslation } from "react-i18next";
import type { GroupProps } from "../core/plugins/slots";
import { ExportButton } from "./ExportButton";

export default function RosterExport({ group: { gid, name } }: GroupProps) {
  const { t } = useTranslation("transfer");
  return <ExportButton path={`/groups/${gid}/export`} name={t("roster.filename", { name })} />;
}
