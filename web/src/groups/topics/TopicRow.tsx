import { Badge, ThemeIcon } from "@mantine/core";
import { Hash, Lock, Megaphone } from "lucide-react";
import { useTranslation } from "react-i18next";
import { Row } from "../../core/layout/Section";
import type { TopicProps } from "../../core/plugins/slots";
import { UnreadCount } from "../../core/ui/UnreadCount";
import { topicHref } from "../queries";
import { JoinButton } from "./JoinButton";

/** A topic in a list, with the way in for a reader who is outside it. */
export function TopicRow({ group, topic }: TopicProps) {
  const { t } = useTranslation("topics");
  const OpenIcon = topic.default_message_perm ? Hash : Megaphone;
  const icon = (
    <ThemeIcon variant="light" size={32} color={topic.member ? undefined : "gray"}>
      {topic.member || topic.open ? <OpenIcon size={16} /> : <Lock size={16} />}
    </ThemeIcon>
  );
  return (
    <Row
      href={topicHref(topic.gid, topic.id)}
      lead={icon}
      title={topic.topic}
      detail={topic.description}
    >
      {topic.member ? (
        <>
          <UnreadCount count={topic.unread} />
          <Badge color="gray">{t("list.joined")}</Badge>
        </>
      ) : (
        <JoinButton group={group} topic={topic} size="xs" />
      )}
    </Row>
  );
}
