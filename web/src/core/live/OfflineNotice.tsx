import { useTranslation } from "react-i18next";
import { reachable } from "../api/reachability";
import classes from "./OfflineNotice.module.css";

export function OfflineNotice() {
  const { t } = useTranslation();
  if (reachable.useValue()) return null;
  return (
    <div role="status" className={classes.notice}>
      {t("offline")}
    </div>
  );
}
