import { Button } from "@mantine/core";
import { LogOut } from "lucide-react";
import { useTranslation } from "react-i18next";
import { Link } from "wouter";
import { useAction } from "../api/useAction";
import { signOut } from "../session/signOut";
import { useMe } from "../session/useSession";
import { Avatar } from "../ui/Avatar";
import { IconButton } from "../ui/IconButton";
import classes from "./Sidebar.module.css";

/** `stacked`, as in a phone's menu, signing out has a line of its own and is spelled out. */
export function AccountControls({ stacked }: { stacked?: boolean }) {
  const { t } = useTranslation();
  const me = useMe();
  const leave = useAction({ run: signOut });
  const leaving = {
    className: "itbkk-sign-out",
    loading: leave.isPending,
    onClick: () => leave.mutate(),
  };
  return (
    <>
      <Link href="/account" className={classes.account} title={t("nav.account")}>
        <Avatar name={me.name} username={me.username} size={26} />
        <span className={`itbkk-fullname ${classes.text}`}>{me.name}</span>
      </Link>
      {stacked ? (
        <Button
          variant="subtle"
          color="gray"
          px="sm"
          leftSection={<LogOut size={16} />}
          {...leaving}
        >
          {t("signOut")}
        </Button>
      ) : (
        <IconButton icon={LogOut} label={t("signOut")} {...leaving} />
      )}
    </>
  );
}
