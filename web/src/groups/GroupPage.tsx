import { useParams } from "wouter";
import type { Group } from "../core/api/types";
import { Page } from "../core/layout/Page";
import { useSlot } from "../core/plugins/registry";
import { Slot } from "../core/plugins/Slot";
import { TabBar, TabPanel } from "../core/plugins/Tabs";
import { Loaded } from "../core/ui/states";
import { useGroup } from "./queries";
import { ReadOnlyNotice } from "./ReadOnlyNotice";

function GroupTabs({ group, tab }: { group: Group; tab: string }) {
  const tabs = useSlot("group.tabs", { group });
  return (
    <Page
      title={group.name}
      description={group.description}
      actions={<Slot name="group.header" props={{ group }} />}
      tabs={<TabBar tabs={tabs} base={`/groups/${group.gid}`} current={tab} />}
    >
      <ReadOnlyNotice group={group} />
      <TabPanel tabs={tabs} current={tab} props={{ group }} />
    </Page>
  );
}

export default function GroupPage() {
  const { gid, tab = "" } = useParams();
  const group = useGroup(Number(gid));
  return <Loaded query={group}>{(data) => <GroupTabs key={gid} group={data} tab={tab} />}</Loaded>;
}
