import { useTranslation } from "react-i18next";
import type { PropsOf } from "../core/plugins/slots";
import { ExportButton } from "./ExportButton";

export default function RoomUsageExport({ window }: PropsOf<"roomUsage.actions">) {
  const { t } = useTranslation("rooms");
  return <ExportButton path="/room-usage/export" query={window} name={t("usage.heading")} />;
}
