import { lazy } from "react";
import { useParams } from "wouter";
import type { Group } from "../../core/api/types";
import { PageHeader } from "../../core/layout/Page";
import { useSlot } from "../../core/plugins/registry";
import { Slot } from "../../core/plugins/Slot";
import type { TopicProps } from "../../core/plugins/slots";
import { TabBar, TabPanel } from "../../core/plugins/Tabs";
import { Deferred } from "../../core/ui/Deferred";
import { Loaded, Loading, NotFound } from "../../core/ui/states";
import { useGroupAccess } from "../access";
import { topicHref, useGroup, useTopics } from "../queries";

const NotAMember = lazy(() => import("./NotAMember"));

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
        back={topic.member ? "/chats" : undefined}
        actions={topic.member && <Slot name="topic.header" props={props} />}
        tabs={<TabBar tabs={tabs} base={topicHref(group.gid, topic.id)} current={tab} />}
      />
      {open ? (
        <TabPanel tabs={tabs} current={tab} props={props} />
      ) : (
        <Deferred>
          <NotAMember {...props} />
        </Deferred>
      )}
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
