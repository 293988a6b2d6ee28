import { Checkbox, Group } from "@mantine/core";
import { LayoutGrid } from "lucide-react";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { Pager } from "../../accounts/admin/Pager";
import { SearchBox } from "../../accounts/admin/SearchBox";
import { Page } from "../../core/layout/Page";
import { Rows } from "../../core/layout/Section";
import { useMe } from "../../core/session/useSession";
import { AddButton } from "../../core/ui/AddButton";
import { Empty, Loaded } from "../../core/ui/states";
import NewGroupDialog from "../NewGroupDialog";
import { GroupRow } from "./GroupRow";
import { useGroupSearch } from "./useGroupSearch";

export default function AllGroupsPage() {
  const { t } = useTranslation(["roles", "common"]);
  const me = useMe();
  const [text, setText] = useState("");
  const [archived, setArchived] = useState(false);
  const [creating, setCreating] = useState(false);
  const groups = useGroupSearch({ text, include_archived: archived });
  const create = (
    <AddButton onClick={() => setCreating(true)}>{t("common:nav.newGroup")}</AddButton>
  );
  const nothing = <Empty icon={LayoutGrid} title={t(text ? "all.nothingFound" : "all.none")} />;
  return (
    <Page
      title={t("all.title")}
      description={t(me.admin ? "all.forAdmins" : "all.forOthers")}
      actions={create}
    >
      <Group>
        <SearchBox label={t("all.search")} onSearch={setText} flex="1 1 220px" />
        <Checkbox
          label={t("all.showArchived")}
          checked={archived}
          onChange={(event) => setArchived(event.currentTarget.checked)}
        />
      </Group>
      <Loaded query={groups} empty={nothing}>
        {(found) => (
          <Rows>
            {found.map((group, index) => (
              <GroupRow
                key={"gid" in group ? group.gid : `listed ${index}`}
                group={group}
                held={"gid" in group ? group.roles : []}
              />
            ))}
          </Rows>
        )}
      </Loaded>
      <Pager {...groups.paging} />
      {creating && <NewGroupDialog onClose={() => setCreating(false)} />}
    </Page>
  );
}
