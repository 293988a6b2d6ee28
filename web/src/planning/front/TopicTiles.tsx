import { Anchor } from "@mantine/core";
import { Hash, Megaphone } from "lucide-react";
import { lazy, useState } from "react";
import { useTranslation } from "react-i18next";
import type { Topic } from "../../core/api/types";
import { Section } from "../../core/layout/Section";
import { useUnread } from "../../core/shell/unread";
import { Deferred } from "../../core/ui/Deferred";
import { UnreadCount } from "../../core/ui/UnreadCount";
import { useGroupAccess } from "../../groups/access";
import { topicHref } from "../../groups/queries";
import { Onward, useFirst } from "../overview/Columns";
import { Item, Items } from "../overview/Item";
import type { Place } from "./place";

const NewTopicDialog = lazy(() => import("../../groups/topics/NewTopicDialog"));

function TopicTile({ topic }: { topic: Topic }) {
  const { messages, personal } = useUnread(({ id }) => id === topic.id);
  const Icon = topic.default_message_perm ? Hash : Megaphone;
  return (
    <Item
      href={topicHref(topic.gid, topic.id)}
      lead={<Icon size={16} color="var(--mantine-color-anchor)" />}
      title={topic.topic}
    >
      <UnreadCount count={messages} personal={personal} />
    </Item>
  );
}

/** The reader's topics, and the way to the others. */
export function TopicTiles({ group, topics }: Place) {
  const { t } = useTranslation("home");
  const { whyNotManage } = useGroupAccess(group);
  const [creating, setCreating] = useState(false);
  const mine = topics.filter(({ member }) => member);
  const [shown, more] = useFirst(mine, 6);
  const others = topics.length - mine.length;
  const actions = (
    <>
      {others > 0 && (
        <Onward href={`/groups/${group.gid}/topics`}>
          {t("front.others", { number: others })}
        </Onward>
      )}
      {!whyNotManage && (
        <Anchor component="button" size="sm" ms={6} onClick={() => setCreating(true)}>
          {t("front.newTopic")}
        </Anchor>
      )}
    </>
  );
  return (
    <Section title={t("front.topics")} actions={actions}>
      <Items tiles>
        {shown.map((topic) => (
          <TopicTile key={topic.id} topic={topic} />
        ))}
      </Items>
      {more}
      <Deferred>
        {creating && <NewTopicDialog group={group} onClose={() => setCreating(false)} />}
      </Deferred>
    </Section>
  );
}
