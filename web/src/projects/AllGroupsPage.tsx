import { Checkbox, Group } from "@mantine/core";
import { LayoutGrid } from "lucide-react";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { Pager } from "../admin/Pager";
import { SearchBox } from "../admin/SearchBox";
import NewGroupDialog from "../groups/NewGroupDialog";
import { useMe } from "../session/useSession";
import { AddButton } from "../ui/AddButton";
import { Page } from "../ui/Page";
import { Rows } from "../ui/Section";
import { Empty, Loaded } from "../ui/states";
import { GroupRow } from "./GroupRow";
import { useGroupSearch } from "./useGroupSearch";

export default function AllGroupsPage() {
  const { t } = useTranslation(["projects", "common"]);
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
