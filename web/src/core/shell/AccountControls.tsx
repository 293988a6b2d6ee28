import { LogOut } from "lucide-react";
import { useTranslation } from "react-i18next";
import { Link } from "wouter";
import { api } from "../api/client";
import { hasStatus } from "../api/errors";
import { useAction } from "../api/useAction";
import { forgetDrafts } from "../forms/useDraft";
import { forgetDevice } from "../install/device";
import { useMe } from "../session/useSession";
import { Avatar } from "../ui/Avatar";
import { IconButton } from "../ui/IconButton";
import classes from "./Sidebar.module.css";

async function signOut() {
  try {
    await api.POST("/auth/logout");
  } catch (error) {
    if (!hasStatus(error, 401)) throw error;
  }
  forgetDrafts();
  await forgetDevice();
  // A full load leaves nothing of this person's in the tab's memory.
  location.assign("/login");
}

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
