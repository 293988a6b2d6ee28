import { useMemo } from "react";
import { useTranslation } from "react-i18next";
import type { TopicProps } from "../core/plugins/slots";
import { useGroupAccess } from "../groups/access";
import { ChatView } from "./ChatView";
import { type Chat, topicAddress } from "./chat";

export default function ChatTab({ group, topic }: TopicProps) {
  const { t } = useTranslation("chat");
  const { whyNotWrite, whyNotManage } = useGroupAccess(group);
  const chat = useMemo(
    (): Chat => ({
      ...topicAddress(topic),
      name: topic.topic,
      about: t(topic.open ? "empty.open" : "empty.text", { topic: topic.topic }),
      whyNotPost: topic.message_perm ? null : (whyNotWrite ?? t("composer.noPermission")),
      mayReact: !whyNotWrite,
      mayDelete: whyNotManage ? (whyNotWrite ? "none" : "own") : "any",
      within: { group, topic },
    }),
    [group, topic, whyNotWrite, whyNotManage, t],
  );
  return <ChatView chat={chat} />;
}
