import { Badge, ThemeIcon } from "@mantine/core";
import { Hash, Lock, Megaphone } from "lucide-react";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import type { Topic } from "../api/types";
import { useGroupAccess } from "../groups/access";
import { FirstSteps } from "../groups/FirstSteps";
import { topicHref, useTopics } from "../groups/queries";
import type { GroupProps } from "../plugins/slots";
import { AddButton } from "../ui/AddButton";
import { Guarded } from "../ui/Guarded";
import { Row, Rows, Section } from "../ui/Section";
import { Empty, Loaded } from "../ui/states";
import { UnreadCount } from "../ui/UnreadCount";
import { NewTopicDialog } from "./NewTopicDialog";

function TopicRow({ topic }: { topic: Topic }) {
  const { t } = useTranslation("topics");
  const MemberIcon = topic.default_message_perm ? Hash : Megaphone;
  const icon = (
    <ThemeIcon variant="light" size={32} color={topic.member ? undefined : "gray"}>
      {topic.member ? <MemberIcon size={16} /> : <Lock size={16} />}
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
        <UnreadCount count={topic.unread} />
      ) : (
        <Badge color="gray">{t("outside.badge")}</Badge>
      )}
    </Row>
  );
}

export default function TopicsTab({ group }: GroupProps) {
  const { t } = useTranslation("topics");
  const topics = useTopics(group.gid);
  const { whyNotManage } = useGroupAccess(group);
  const [creating, setCreating] = useState(false);
  const create = (
    <Guarded reason={whyNotManage}>
      <AddButton onClick={() => setCreating(true)}>{t("create.title")}</AddButton>
    </Guarded>
  );
  return (
    <>
      <Section title={t("list.title")} description={t("list.hint")} actions={create}>
        <Loaded query={topics} empty={<Empty icon={Hash} title={t("list.empty")} />}>
          {(all) => (
            <Rows>
              {all.map((topic) => (
                <TopicRow key={topic.id} topic={topic} />
              ))}
            </Rows>
          )}
        </Loaded>
        {creating && <NewTopicDialog group={group} onClose={() => setCreating(false)} />}
      </Section>
      {group.local_admin && !group.archived && <FirstSteps group={group} />}
    </>
  );
}
