import { useParams } from "wouter";
import type { Group } from "../api/types";
import { useGroupAccess } from "../groups/access";
import { topicHref, useGroup, useTopics } from "../groups/queries";
import { useSlot } from "../plugins/registry";
import { Slot } from "../plugins/Slot";
import type { TopicProps } from "../plugins/slots";
import { TabBar, TabPanel } from "../plugins/Tabs";
import { PageHeader } from "../ui/Page";
import { Loaded, Loading, NotFound } from "../ui/states";
import { NotAMember } from "./NotAMember";

// Managers run a topic without being in it; all else in it is for its members.
const OPEN_TO_MANAGERS = ["members", "settings"];

function TopicTabs({ group, topic, tab }: TopicProps & { tab: string }) {
  const props = { group, topic };
  const tabs = useSlot("topic.tabs", props);
  const { manages } = useGroupAccess(group);
  const open = topic.member || (manages && OPEN_TO_MANAGERS.includes(tab));
  return (
    <>
      <PageHeader
        title={topic.topic}
        description={topic.description}
        parent={{ href: `/groups/${group.gid}`, label: group.name }}
        actions={topic.member && <Slot name="topic.header" props={props} />}
        tabs={<TabBar tabs={tabs} base={topicHref(group.gid, topic.id)} current={tab} />}
      />
      {open ? <TabPanel tabs={tabs} current={tab} props={props} /> : <NotAMember {...props} />}
    </>
  );
}

export default function TopicPage() {
  const { gid, topicId, tab = "" } = useParams();
  const group = useGroup(Number(gid));
  const topics = useTopics(Number(gid));
  const topic = topics.data?.find(({ id }) => id === topicId);

  function content(loaded: Group) {
    if (topic)
      return <TopicTabs key={`${gid}/${topicId}`} group={loaded} topic={topic} tab={tab} />;
    // A link may name a topic that is newer than the list in the cache.
    return topics.isFetching && !topics.isFetchedAfterMount ? <Loading /> : <NotFound />;
  }
  return (
    <Loaded query={group}>
      {(loaded) => <Loaded query={topics}>{() => content(loaded)}</Loaded>}
    </Loaded>
  );
}
