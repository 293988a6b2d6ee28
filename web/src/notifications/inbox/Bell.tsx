import { ActionIcon } from "@mantine/core";
import { Bell as BellIcon } from "lucide-react";
import { useTranslation } from "react-i18next";
import { Link } from "wouter";
import { UnreadCount } from "../../core/ui/UnreadCount";
import { useBell } from "../queries";
import classes from "./Bell.module.css";

export default function Bell() {
  const { t } = useTranslation();
  const count = useBell().data?.unread ?? 0;
  const label = count ? t("nav.bell", { count }) : t("nav.notifications");
  return (
    <ActionIcon
      component={Link}
      href="/notifications"
      aria-label={label}
      title={label}
      className={classes.bell}
    >
      <BellIcon size={17} />
      <span className={classes.badge} aria-hidden>
        <UnreadCount count={count} />
      </span>
    </ActionIcon>
  );
}
