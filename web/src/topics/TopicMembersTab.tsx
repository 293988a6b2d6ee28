import { Button, MultiSelect } from "@mantine/core";
import { UserPlus } from "lucide-react";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { useGroupAccess } from "../groups/access";
import { PeopleList } from "../groups/PeopleList";
import { personOptions } from "../groups/people";
import { useMembers, useTopicMembers } from "../groups/queries";
import type { TopicProps } from "../plugins/slots";
import { FormDialog } from "../ui/FormDialog";
import { Guarded } from "../ui/Guarded";
import { PageBody } from "../ui/Page";
import { Section } from "../ui/Section";
import { Loaded } from "../ui/states";
import { useMembership } from "./membership";
import { TopicMemberRow } from "./TopicMemberRow";

function AddPeopleDialog({ group, topic, onClose }: TopicProps & { onClose: () => void }) {
  const { t } = useTranslation(["topics", "common"]);
  const { add } = useMembership({ group, topic });
  const [picked, setPicked] = useState<string[]>([]);
  const inside = new Set(useTopicMembers(group, topic).data?.map(({ username }) => username));
  const others = useMembers(group.gid).data?.filter(({ username }) => !inside.has(username)) ?? [];
  const chosen = picked.filter((username) => !inside.has(username));
  return (
    <FormDialog
      title={t("members.add")}
      action={t("common:add")}
      pending={add.isPending}
      onClose={onClose}
      onSubmit={(event) => {
        event.preventDefault();
        add.mutate(chosen, { onSuccess: onClose });
      }}
    >
      <MultiSelect
        label={t("members.people")}
        description={t("members.addHint")}
        data={personOptions(others)}
        nothingFoundMessage={t("members.nobodyLeft")}
        limit={50}
        searchable
        hidePickedOptions
        value={chosen}
        onChange={setPicked}
      />
    </FormDialog>
  );
}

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
      {adding && <AddPeopleDialog group={group} topic={topic} onClose={() => setAdding(false)} />}
    </PageBody>
  );
}
