import { LogOut } from "lucide-react";
import { useTranslation } from "react-i18next";
import { Link } from "wouter";
import { useAction } from "../api/useAction";
import { signOut } from "../session/signOut";
import { useMe } from "../session/useSession";
import { Avatar } from "../ui/Avatar";
import { IconButton } from "../ui/IconButton";
import classes from "./Sidebar.module.css";

export function AccountControls() {
  const { t } = useTranslation();
  const me = useMe();
  const leave = useAction({ run: signOut });
  return (
    <>
      <Link href="/account" className={classes.account} title={t("nav.account")}>
        <Avatar name={me.name} username={me.username} size={26} />
        <span className={`itbkk-fullname ${classes.text}`}>{me.name}</span>
      </Link>
      <IconButton
        icon={LogOut}
        label={t("signOut")}
        className="itbkk-sign-out"
        loading={leave.isPending}
        onClick={() => leave.mutate()}
      />
    </>
  );
}
