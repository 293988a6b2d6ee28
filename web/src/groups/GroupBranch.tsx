import { ChevronDown, ChevronRight, Hash } from "lucide-react";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { Link, useRoute } from "wouter";
import type { Group } from "../core/api/types";
import { SidebarLink } from "../core/shell/SidebarLink";
import { Avatar } from "../core/ui/Avatar";
import { Deferred } from "../core/ui/Deferred";
import { IconButton } from "../core/ui/IconButton";
import classes from "./GroupsNav.module.css";
import { topicHref, useTopics } from "./queries";
import { BrowseButton } from "./topics/BrowseButton";

function TopicLinks({ group, current }: { group: Group; current: boolean }) {
  const { data: topics = [] } = useTopics(group.gid, current ? 15_000 : 60_000);
  return (
    <div className={classes.topics}>
      {topics
        .filter(({ member }) => member)
        .map(({ id, topic, unread }) => (
          <SidebarLink key={id} href={topicHref(group.gid, id)} icon={Hash} unread={unread}>
            {topic}
          </SidebarLink>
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
  const [current, params] = useRoute<{ tab?: string }>(`${href}/:tab?/*?`);
  const [toggled, setToggled] = useState<boolean>();
  const open = toggled ?? (current || openAtFirst);
  return (
    <>
      <div className={classes.group} data-current={current && params?.tab !== "topics"}>
        <Link href={href}>
          <Avatar name={group.name} size={20} square />
          <span className={classes.name}>{group.name}</span>
        </Link>
        <IconButton
          icon={open ? ChevronDown : ChevronRight}
          label={t("nav.topicsOf", { group: group.name })}
          size={26}
          aria-expanded={open}
          onClick={() => setToggled(!open)}
        />
      </div>
      {open && <TopicLinks group={group} current={current} />}
    </>
  );
}
