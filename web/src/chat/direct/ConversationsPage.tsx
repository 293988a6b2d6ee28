import { MessagesSquare } from "lucide-react";
import { useEffect } from "react";
import { useTranslation } from "react-i18next";
import { useSearchParams } from "wouter";
import { Page } from "../../core/layout/Page";
import { Empty, ErrorState, Loaded, Loading } from "../../core/ui/states";
import { ConversationRows, StartButton } from "./ConversationRows";
import { useConversations, useStart } from "./queries";

/** Where a link to write to someone leads, before their conversation has an id. */
function Starting({ username }: { username: string }) {
  const { mutate, error } = useStart({ replace: true });
  useEffect(() => mutate([username]), [mutate, username]);
  return error ? <ErrorState error={error} /> : <Loading />;
}

function Listed() {
  const { t } = useTranslation("direct");
  const empty = (
    <Empty icon={MessagesSquare} title={t("none")}>
      {t("start.hint")}
    </Empty>
  );
  return (
    <Loaded query={useConversations()} empty={empty}>
      {(conversations) => <ConversationRows conversations={conversations} />}
    </Loaded>
  );
}

export default function ConversationsPage() {
  const { t } = useTranslation("direct");
  const username = useSearchParams()[0].get("with");
  return (
    <Page title={t("title")} width="narrow" actions={<StartButton />}>
      {username ? <Starting username={username} /> : <Listed />}
    </Page>
  );
}
