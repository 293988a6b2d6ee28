import { Bell as BellIcon } from "lucide-react";
import { useTranslation } from "react-i18next";
import { Link, useRoute } from "wouter";
import { usePhone } from "../../core/shell/usePhone";
import { UnreadCount } from "../../core/ui/UnreadCount";
import { useBell } from "../queries";
import classes from "./Bell.module.css";

export default function Bell() {
  const { t } = useTranslation();
  const phone = usePhone();
  const [current] = useRoute("/notifications");
  const count = useBell().data?.unread ?? 0;
  const label = count ? t("nav.bell", { count }) : t("nav.notifications");
  return (
    <Link
      href="/notifications"
      aria-label={phone ? undefined : label}
      aria-current={current ? "page" : undefined}
      title={label}
      className={classes.bell}
    >
      <BellIcon size={17} />
      {phone && <span>{t("nav.inbox")}</span>}
      <UnreadCount count={count} />
    </Link>
  );
}
