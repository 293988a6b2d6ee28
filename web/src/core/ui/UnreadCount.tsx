import { useTranslation } from "react-i18next";
import classes from "./UnreadCount.module.css";

export function UnreadCount({ count }: { count: number }) {
  const { t } = useTranslation();
  if (count === 0) return null;
  return (
    <span className={classes.count} role="img" aria-label={t("unread", { count })}>
      {count > 99 ? "99+" : count}
    </span>
  );
}
