import { Button } from "@mantine/core";
import { UserPlus } from "lucide-react";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { Slot } from "../plugins/Slot";
import type { GroupProps } from "../plugins/slots";
import { Guarded } from "../ui/Guarded";
import { Section } from "../ui/Section";
import { Loaded } from "../ui/states";
import { AddMemberDialog } from "./AddMemberDialog";
import { useGroupAccess } from "./access";
import { MemberRow } from "./MemberRow";
import { PeopleList } from "./PeopleList";
import { useMembers } from "./queries";

export default function MembersTab({ group }: GroupProps) {
  const { t } = useTranslation("groups");
  const members = useMembers(group.gid);
  const { whyNotManage } = useGroupAccess(group);
  const [adding, setAdding] = useState(false);
  const actions = (
    <>
      <Slot name="members.actions" props={{ group }} />
      <Guarded reason={whyNotManage}>
        <Button size="xs" leftSection={<UserPlus size={15} />} onClick={() => setAdding(true)}>
          {t("members.add")}
        </Button>
      </Guarded>
    </>
  );
  return (
    <>
      <Section
        title={t("tabs.members")}
        description={members.data && t("members.count", { count: members.data.length })}
        actions={actions}
      >
        <Loaded query={members}>
          {(people) => (
            <PeopleList people={people}>
              {(member) => <MemberRow key={member.username} group={group} member={member} />}
            </PeopleList>
          )}
        </Loaded>
      </Section>
      <Slot name="members.sections" props={{ group }} />
      {adding && <AddMemberDialog group={group} onClose={() => setAdding(false)} />}
    </>
  );
}
