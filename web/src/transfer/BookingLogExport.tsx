import { useTranslation } from "react-i18next";
import type { RequestFilter } from "../rooms/queries";
import { ExportButton } from "./ExportButton";

export default function BookingLogExport({ filter }: { filter: RequestFilter }) {
  const { t } = useTranslation("transfer");
  return <ExportButton path="/requests/export" query={filter} name={t("bookingLog")} />;
}
