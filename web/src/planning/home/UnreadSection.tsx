import { Text } from "@mantine/core";
import { CheckCheck } from "lucide-react";
import { useTranslation } from "react-i18next";
import { api } from "../../core/api/client";
import type { Schemas } from "../../core/api/types";
import { useAction } from "../../core/api/useAction";
import { Section } from "../../core/layout/Section";
import { useUnread } from "../../core/shell/unread";
import { Avatar } from "../../core/ui/Avatar";
import { authorName } from "../../core/ui/authorName";
import { IconButton } from "../../core/ui/IconButton";
import { Loaded } from "../../core/ui/states";
import { UnreadCount } from "../../core/ui/UnreadCount";
import { UNREAD } from "../../notifications/queries";
import { useFirst } from "../overview/Columns";
import { Item, Items } from "../overview/Item";
import classes from "../overview/Overview.module.css";
import { BACKLOGS, useBacklogs } from "../overview/queries";
import { Said } from "../overview/Said";

type Backlog = Schemas["BacklogView"];

/** Only as far as this page has read, so that what has come since stays unread. */
function markRead({ gid, id, topic, newest_id }: Backlog) {
  const body = { id: newest_id };
  return gid && topic
    ? api.POST("/groups/{gid}/topics/{topic}/read", { params: { path: { gid, topic } }, body })
    : api.POST("/conversations/{cid}/read", { params: { path: { cid: id } }, body });
}

function Chat({ chat }: { chat: Backlog }) {
  const { t } = useTranslation("home");
  const { personal } = useUnread(({ id }) => id === chat.id);
  const read = useAction({ run: () => markRead(chat), refresh: [BACKLOGS, UNREAD] });
  const last = chat.latest.at(-1)?.author;
  const title = chat.topic ?? (last ? authorName(last) : t("unread.direct"));
  return (
    <Item
      href={chat.link}
      lead={
        chat.group_name ? (
          <Avatar name={chat.group_name} square />
        ) : (
          <Avatar name={title} username={last?.username} />
        )
      }
      title={title}
      note={chat.group_name ?? t("unread.direct")}
      body={chat.latest.map((one) => {
        const name = authorName(one.author);
        return <Said key={one.id} excerpt={one} by={name === title ? undefined : name} />;
      })}
    >
      <UnreadCount count={chat.unread} personal={personal} />
      <IconButton
        icon={CheckCheck}
        label={t("unread.markRead", { chat: title })}
        className={classes.aloof}
        disabled={read.isPending}
        onClick={() => read.mutate()}
      />
    </Item>
  );
}

export default function UnreadSection() {
  const { t } = useTranslation("home");
  const query = useBacklogs();
  const [shown, more] = useFirst(query.data?.chats ?? [], 3);
  if (query.data?.total === 0) return null;
  return (
    <Section title={t("unread.title")}>
      <Loaded query={query}>
        {({ chats, total }) => (
          <>
            <Items>
              {shown.map((chat) => (
                <Chat key={chat.id} chat={chat} />
              ))}
            </Items>
            {more ??
              (total > chats.length && (
                <Text c="dimmed" size="sm">
                  {t("unread.others", { count: total - chats.length })}
                </Text>
              ))}
          </>
        )}
      </Loaded>
    </Section>
  );
}
