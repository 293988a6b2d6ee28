import { Button } from "@mantine/core";
import { Ban } from "lucide-react";
import { useMemo } from "react";
import { useTranslation } from "react-i18next";
import { useParams } from "wouter";
import { PageHeader } from "../../core/layout/Page";
import { useMe } from "../../core/session/useSession";
import { confirm } from "../../core/ui/confirm";
import { IconButton } from "../../core/ui/IconButton";
import { Loaded } from "../../core/ui/states";
import type { Person } from "../../groups/people";
import { ChatView } from "../ChatView";
import { type Chat, conversationAddress } from "../chat";
import { ChatControls } from "../controls/ChatControls";
import { useBlocked } from "../usePeople";
import { type Conversation, titleOf, useBlocking, useConversation } from "./queries";

function BlockButton({
  person: { username, name },
  blocked,
}: {
  person: Person;
  blocked: boolean;
}) {
  const { t } = useTranslation("direct");
  const { mutate, isPending } = useBlocking();

  async function askToBlock() {
    const question = { title: t("blocks.ask", { name }), message: t("blocks.effect") };
    if (await confirm({ ...question, action: t("blocks.block"), danger: true })) {
      mutate({ username, blocked: true });
    }
  }

  if (!blocked) return <IconButton icon={Ban} label={t("blocks.block")} onClick={askToBlock} />;
  return (
    <Button
      size="xs"
      variant="default"
      loading={isPending}
      onClick={() => mutate({ username, blocked: false })}
    >
      {t("blocks.unblock")}
    </Button>
  );
}

function Opened({ conversation }: { conversation: Conversation }) {
  const { t } = useTranslation("direct");
  const me = useMe();
  const blocks = useBlocked().data;
  const others = useMemo(
    () => conversation.people.flatMap(({ username, name }) => (username ? { username, name } : [])),
    [conversation.people],
  );
  const only = others.length === 1 ? others[0] : undefined;
  const blocked = blocks?.some(({ username }) => username === only?.username) ?? false;
  const whyNotPost = others.length === 0 ? t("nobodyLeft") : blocked ? t("blocks.closed") : null;
  const name = titleOf(conversation);
  const chat = useMemo(
    (): Chat => ({
      ...conversationAddress(conversation.id),
      name,
      about: t("about"),
      whyNotPost,
      mayReact: !whyNotPost,
      mayDelete: "own",
      people: [...others, { username: me.username, name: me.name }],
    }),
    [conversation.id, name, whyNotPost, others, me, t],
  );
  const actions = (
    <>
      <ChatControls chat={chat} />
      {only && <BlockButton person={only} blocked={blocked} />}
    </>
  );
  // Anyone can take any name, but not any username.
  const usernames = <bdi>{others.map(({ username }) => `@${username}`).join(", ")}</bdi>;
  return (
    <>
      <PageHeader
        title={name}
        description={usernames}
        parent={{ href: "/conversations", label: t("title") }}
        back="/chats"
        actions={actions}
      />
      <ChatView chat={chat} />
    </>
  );
}

export default function ConversationPage() {
  const { id = "" } = useParams();
  return (
    <Loaded query={useConversation(id)}>
      {(conversation) => <Opened key={id} conversation={conversation} />}
    </Loaded>
  );
}
