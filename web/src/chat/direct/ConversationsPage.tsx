import { MessagesSquare } from "lucide-react";
import { useEffect, useState } from "react";
import { useTranslation } from "react-i18next";
import { useSearchParams } from "wouter";
import { Page } from "../../core/layout/Page";
import { Row, Rows } from "../../core/layout/Section";
import { unreadChats } from "../../core/shell/unread";
import { Time } from "../../core/time/Time";
import { AddButton } from "../../core/ui/AddButton";
import { Empty, ErrorState, Loaded, Loading } from "../../core/ui/states";
import { UnreadCount } from "../../core/ui/UnreadCount";
import { Faces } from "./Faces";
import { titleOf, useConversations, useStart } from "./queries";
import StartDialog from "./StartDialog";

/** Where a link to write to someone leads, before their conversation has an id. */
function Starting({ username }: { username: string }) {
  const { mutate, error } = useStart({ replace: true });
  useEffect(() => mutate([username]), [mutate, username]);
  return error ? <ErrorState error={error} /> : <Loading />;
}

function Listed() {
  const { t } = useTranslation("direct");
  const unread = unreadChats.useValue();
  const empty = (
    <Empty icon={MessagesSquare} title={t("none")}>
      {t("start.hint")}
    </Empty>
  );
  return (
    <Loaded query={useConversations()} empty={empty}>
      {(conversations) => (
        <Rows>
          {conversations.map((one) => (
            <Row
              key={one.id}
              lead={<Faces conversation={one} size={32} />}
              title={<bdi>{titleOf(one)}</bdi>}
              href={`/conversations/${one.id}`}
              detail={one.last_time && <Time at={one.last_time} as="relative" />}
            >
              <UnreadCount count={unread.find(({ id }) => id === one.id)?.messages ?? 0} />
            </Row>
          ))}
        </Rows>
      )}
    </Loaded>
  );
}

export default function ConversationsPage() {
  const { t } = useTranslation("direct");
  const username = useSearchParams()[0].get("with");
  const [starting, setStarting] = useState(false);
  const add = <AddButton onClick={() => setStarting(true)}>{t("start.title")}</AddButton>;
  return (
    <Page title={t("title")} width="narrow" actions={add}>
      {username ? <Starting username={username} /> : <Listed />}
      {starting && <StartDialog onClose={() => setStarting(false)} />}
    </Page>
  );
}
