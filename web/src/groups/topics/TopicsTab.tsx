import { Hash } from "lucide-react";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { Rows, Section } from "../../core/layout/Section";
import type { GroupProps } from "../../core/plugins/slots";
import { AddButton } from "../../core/ui/AddButton";
import { Guarded } from "../../core/ui/Guarded";
import { Empty, Loaded } from "../../core/ui/states";
import { useGroupAccess } from "../access";
import { useTopics } from "../queries";
import { JoinRequests } from "./JoinRequests";
import NewTopicDialog from "./NewTopicDialog";
import { TopicRow } from "./TopicRow";

export default function TopicsTab({ group }: GroupProps) {
  const { t } = useTranslation("topics");
  const topics = useTopics(group.gid, { unread: true });
  const { whyNotManage } = useGroupAccess(group);
  const [creating, setCreating] = useState(false);
  const create = (
    <Guarded reason={whyNotManage}>
      <AddButton onClick={() => setCreating(true)}>{t("create.title")}</AddButton>
    </Guarded>
  );
  return (
    <>
      <JoinRequests group={group} topics={topics.data ?? []} />
      <Section title={t("list.title")} description={t("list.hint")} actions={create}>
        <Loaded query={topics} empty={<Empty icon={Hash} title={t("list.empty")} />}>
          {(all) => (
            <Rows>
              {all.map((topic) => (
                <TopicRow key={topic.id} group={group} topic={topic} />
              ))}
            </Rows>
          )}
        </Loaded>
        {creating && <NewTopicDialog group={group} onClose={() => setCreating(false)} />}
      </Section>
    </>
  );
}
