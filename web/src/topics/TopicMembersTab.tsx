import { Button } from "@mantine/core";
import { UserPlus } from "lucide-react";
import { lazy, useState } from "react";
import { useTranslation } from "react-i18next";
import { useGroupAccess } from "../groups/access";
import { PeopleList } from "../groups/PeopleList";
import { useTopicMembers } from "../groups/queries";
import type { TopicProps } from "../plugins/slots";
import { Deferred } from "../ui/Deferred";
import { Guarded } from "../ui/Guarded";
import { PageBody } from "../ui/Page";
import { Section } from "../ui/Section";
import { Loaded } from "../ui/states";
import { TopicMemberRow } from "./TopicMemberRow";

const AddPeopleDialog = lazy(() => import("./AddPeopleDialog"));

export default function TopicMembersTab({ group, topic }: TopicProps) {
  const { t } = useTranslation("topics");
  const members = useTopicMembers(group, topic);
  const { whyNotManage } = useGroupAccess(group);
  const [adding, setAdding] = useState(false);
  const add = (
    <Guarded reason={whyNotManage}>
      <Button size="xs" leftSection={<UserPlus size={15} />} onClick={() => setAdding(true)}>
        {t("members.add")}
      </Button>
    </Guarded>
  );
  return (
    <PageBody>
      <Section title={t("tabs.members")} description={t("members.hint")} actions={add}>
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
