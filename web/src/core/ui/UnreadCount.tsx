import { useTranslation } from "react-i18next";
import classes from "./UnreadCount.module.css";

const capped = (count: number) => (count > 99 ? "99+" : count);

/** `personal` counts what is meant for the reader. It shows in place of `count`, and stands out. */
export function UnreadCount({ count, personal = 0 }: { count: number; personal?: number }) {
  const { t } = useTranslation();
  if (count === 0 && personal === 0) return null;
  const label = personal ? t("forYou", { count: personal }) : t("unread", { count });
  return (
    <span className={classes.count} data-personal={personal > 0} role="img" aria-label={label}>
      {personal ? `@${capped(personal)}` : capped(count)}
    </span>
  );
}
