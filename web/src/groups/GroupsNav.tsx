import { Plus } from "lucide-react";
import { lazy, useState } from "react";
import { useTranslation } from "react-i18next";
import { Deferred } from "../core/ui/Deferred";
import { IconButton } from "../core/ui/IconButton";
import { GroupBranch } from "./GroupBranch";
import classes from "./GroupsNav.module.css";
import { useGroups } from "./queries";

const NewGroupDialog = lazy(() => import("./NewGroupDialog"));

// Each open group reads its topics. The others show what is unread in them as one number.
const OPEN_AT_FIRST = 4;

export function GroupsNav() {
  const { t } = useTranslation();
  const groups = useGroups();
  const active = groups.data?.filter(({ archived }) => !archived);
  const [creating, setCreating] = useState(false);
  return (
    <>
      <div className={classes.heading}>
        {t("nav.groups")}
        <IconButton
          icon={Plus}
          label={t("nav.newGroup")}
          size={26}
          onClick={() => setCreating(true)}
        />
      </div>
      {active?.map((group, index) => (
        <GroupBranch key={group.gid} group={group} openAtFirst={index < OPEN_AT_FIRST} />
      ))}
      {active?.length === 0 && <p className={classes.note}>{t("nav.noGroups")}</p>}
      {groups.isLoadingError && <p className={classes.note}>{t("errors.load")}</p>}
      <Deferred>{creating && <NewGroupDialog onClose={() => setCreating(false)} />}</Deferred>
    </>
  );
}
