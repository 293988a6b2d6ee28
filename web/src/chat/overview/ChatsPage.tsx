import { Button, Text } from "@mantine/core";
import { Hash, MessagesSquare } from "lucide-react";
import { useTranslation } from "react-i18next";
import { Link } from "wouter";
import type { Group } from "../../core/api/types";
import { Page } from "../../core/layout/Page";
import { Row, Rows, Section } from "../../core/layout/Section";
import { useSite } from "../../core/session/useSession";
import { unreadChats } from "../../core/shell/unread";
import { Empty, Loaded } from "../../core/ui/states";
import { IconTile } from "../../core/ui/Tile";
import { topicHref, useGroups, useTopics } from "../../groups/queries";
import { ConversationRows, StartButton } from "../direct/ConversationRows";
import { useRecent } from "../direct/queries";
import { ChatsUnread } from "./ChatsUnread";

function GroupChats({ group: { gid, name } }: { group: Group }) {
  const { t } = useTranslation("chat");
  const open = (
    <Button component={Link} href={`/groups/${gid}`} variant="subtle" size="compact-sm">
      {t("overview.group")}
    </Button>
  );
  return (
    <Section title={name} actions={open}>
      <Loaded query={useTopics(gid)}>
        {(topics) => (
          <Rows>
            {topics
              .filter(({ member }) => member)
              .map(({ id, topic, description }) => (
                <Row
                  key={id}
                  lead={<IconTile icon={Hash} />}
                  title={topic}
                  href={topicHref(gid, id)}
                  detail={
                    description && (
                      <Text inherit lineClamp={1}>
                        {description}
                      </Text>
                    )
                  }
                >
                  <ChatsUnread where={(chat) => chat.id === id} />
                </Row>
              ))}
          </Rows>
        )}
      </Loaded>
    </Section>
  );
}

function DirectChats() {
  const { t } = useTranslation("direct");
  const { shown, more } = useRecent();
  if (shown.length === 0) return null;
  const all = more && (
    <Button component={Link} href="/conversations" variant="subtle" size="compact-sm">
      {t("all")}
    </Button>
  );
  return (
    <Section title={t("title")} actions={all}>
      <ConversationRows conversations={shown} />
    </Section>
  );
}

/** All of the reader's chats. On a phone it does the work of the sidebar. */
export default function ChatsPage() {
  const { t } = useTranslation(["chat", "common"]);
  const direct = useSite().direct_messages;
  const groups = useGroups();
  const unread = unreadChats.useValue();
  const hasNews = ({ gid }: Group) => Number(unread.some((chat) => chat.gid === gid));
  const find = (
    <Button component={Link} href="/groups" variant="default">
      {t("common:nav.allGroups")}
    </Button>
  );
  return (
    <Page title={t("common:nav.chat")} width="narrow" actions={direct && <StartButton />}>
      {direct && <DirectChats />}
      <Loaded query={groups}>
        {(mine) => {
          const active = mine.filter(({ archived }) => !archived);
          return active.length ? (
            active
              .sort((a, b) => hasNews(b) - hasNews(a))
              .map((group) => <GroupChats key={group.gid} group={group} />)
          ) : (
            <Empty icon={MessagesSquare} title={t("common:nav.noGroups")} action={find}>
              {t("overview.empty")}
            </Empty>
          );
        }}
      </Loaded>
    </Page>
  );
}
