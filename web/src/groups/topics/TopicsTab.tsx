import { Badge, ThemeIcon } from "@mantine/core";
import { Hash, Lock, Megaphone } from "lucide-react";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import type { Topic } from "../../core/api/types";
import { Row, Rows, Section } from "../../core/layout/Section";
import type { GroupProps } from "../../core/plugins/slots";
import { AddButton } from "../../core/ui/AddButton";
import { Guarded } from "../../core/ui/Guarded";
import { Empty, Loaded } from "../../core/ui/states";
import { UnreadCount } from "../../core/ui/UnreadCount";
import { useGroupAccess } from "../access";
import { FirstSteps } from "../FirstSteps";
import { topicHref, useTopics } from "../queries";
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
