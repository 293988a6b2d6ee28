import { ChevronDown, ChevronRight, Hash } from "lucide-react";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { Link, useRoute } from "wouter";
import type { Group, Topic } from "../core/api/types";
import { SidebarLink } from "../core/shell/SidebarLink";
import { useUnread } from "../core/shell/unread";
import { Avatar } from "../core/ui/Avatar";
import { Deferred } from "../core/ui/Deferred";
import { IconButton } from "../core/ui/IconButton";
import { UnreadCount } from "../core/ui/UnreadCount";
import classes from "./GroupsNav.module.css";
import { topicHref, useTopics } from "./queries";
import { BrowseButton } from "./topics/BrowseButton";

function TopicLink({ topic }: { topic: Topic }) {
  const { messages, personal } = useUnread(({ id }) => id === topic.id);
  return (
    <SidebarLink
      href={topicHref(topic.gid, topic.id)}
      icon={Hash}
      unread={messages}
      personal={personal}
    >
      {topic.topic}
    </SidebarLink>
  );
}

function TopicLinks({ group }: { group: Group }) {
  const { data: topics = [] } = useTopics(group.gid);
  return (
    <div className={classes.topics}>
      {topics
        .filter(({ member }) => member)
        .map((topic) => (
          <TopicLink key={topic.id} topic={topic} />
        ))}
      <Deferred>
        <BrowseButton group={group} topics={topics} />
      </Deferred>
    </div>
  );
}

/** A group in the sidebar, which opens to show the reader's topics. */
export function GroupBranch({ group, openAtFirst }: { group: Group; openAtFirst: boolean }) {
  const { t } = useTranslation();
  const href = `/groups/${group.gid}`;
  const [current] = useRoute(`${href}/*?`);
  const [inTopic] = useRoute(`${href}/topics/:id/*?`);
  const [toggled, setToggled] = useState<boolean>();
  const open = toggled ?? (current || openAtFirst);
  const { messages, personal } = useUnread(({ gid }) => gid === group.gid);
  return (
    <>
      <div className={classes.group} data-current={current && !inTopic}>
        <Link href={href}>
          <Avatar name={group.name} size={20} square />
          <span className={classes.name}>{group.name}</span>
          {!open && <UnreadCount count={messages} personal={personal} />}
        </Link>
        <IconButton
          icon={open ? ChevronDown : ChevronRight}
          label={t("nav.topicsOf", { group: group.name })}
          size={26}
          aria-expanded={open}
          onClick={() => setToggled(!open)}
        />
      </div>
      {open && <TopicLinks group={group} />}
    </>
  );
}
