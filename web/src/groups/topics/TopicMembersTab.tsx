import { Button } from "@mantine/core";
import { UserPlus } from "lucide-react";
import { lazy, useState } from "react";
import { useTranslation } from "react-i18next";
import { PageBody } from "../../core/layout/Page";
import { Section } from "../../core/layout/Section";
import type { TopicProps } from "../../core/plugins/slots";
import { Deferred } from "../../core/ui/Deferred";
import { Guarded } from "../../core/ui/Guarded";
import { Loaded } from "../../core/ui/states";
import { useGroupAccess } from "../access";
import { PeopleList } from "../PeopleList";
import { useTopicMembers } from "../queries";
import { AddEveryoneButton } from "./AddEveryoneButton";
import { JoinRequests } from "./JoinRequests";
import { TopicMemberRow } from "./TopicMemberRow";

const AddPeopleDialog = lazy(() => import("./AddPeopleDialog"));

export default function TopicMembersTab({ group, topic }: TopicProps) {
  const { t } = useTranslation("topics");
  const members = useTopicMembers(group, topic);
  const { whyNotManage } = useGroupAccess(group);
  const [adding, setAdding] = useState(false);
  const add = (
    <>
      {!whyNotManage && <AddEveryoneButton group={group} topic={topic} />}
      <Guarded reason={whyNotManage}>
        <Button size="xs" leftSection={<UserPlus size={15} />} onClick={() => setAdding(true)}>
          {t("members.add")}
        </Button>
      </Guarded>
    </>
  );
  return (
    <PageBody>
      <JoinRequests group={group} topics={[topic]} />
      <Section
        title={t("tabs.members")}
        description={t(topic.open ? "members.openHint" : "members.hint")}
        actions={add}
      >
        <Loaded query={members}>
          {(people) => (
            <PeopleList people={people}>
              {(member) => (
                <TopicMemberRow key={member.username} group={group} topic={topic} member={member} />
              )}
            </PeopleList>
          )}
        </Loaded>
      </Section>
      <Deferred>
        {adding && <AddPeopleDialog group={group} topic={topic} onClose={() => setAdding(false)} />}
      </Deferred>
    </PageBody>
  );
}
