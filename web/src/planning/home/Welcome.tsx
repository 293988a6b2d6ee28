import { Button } from "@mantine/core";
import { Users } from "lucide-react";
import { lazy, useState } from "react";
import { useTranslation } from "react-i18next";
import { useMe } from "../../core/session/useSession";
import { Deferred } from "../../core/ui/Deferred";
import { Empty } from "../../core/ui/states";
import classes from "./HomePage.module.css";

const NewGroupDialog = lazy(() => import("../../groups/NewGroupDialog"));

/** For someone who is in no group yet. */
export function Welcome() {
  const { t } = useTranslation("home");
  const { name, username } = useMe();
  const [creating, setCreating] = useState(false);
  const create = <Button onClick={() => setCreating(true)}>{t("welcome.create")}</Button>;
  return (
    <div className={classes.welcome}>
      <Empty icon={Users} title={t("welcome.title", { name })} action={create}>
        {t("welcome.text", { username })}
      </Empty>
      <Deferred>{creating && <NewGroupDialog onClose={() => setCreating(false)} />}</Deferred>
    </div>
  );
}
