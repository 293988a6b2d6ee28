import { Menu, X } from "lucide-react";
import { useId } from "react";
import { useTranslation } from "react-i18next";
import { IconButton } from "../ui/IconButton";
import { UnreadCount } from "../ui/UnreadCount";
import classes from "./Frame.module.css";
import { useUnread } from "./unread";

/** Opens the sidebar on a phone, and shows what is unread in it. */
export function MenuButton({ open, onClick }: { open: boolean; onClick: () => void }) {
  const { t } = useTranslation();
  const { messages, personal } = useUnread();
  const badgeId = useId();
  return (
    <div className={classes.menu}>
      <IconButton
        icon={open ? X : Menu}
        label={t("nav.menu")}
        aria-expanded={open}
        aria-describedby={badgeId}
        onClick={onClick}
      />
      <span id={badgeId} className={classes.badge} data-dot={personal === 0}>
        {!open && <UnreadCount count={messages} personal={personal} />}
      </span>
    </div>
  );
}
