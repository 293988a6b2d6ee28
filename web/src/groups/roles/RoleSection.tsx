import { Button, Text } from "@mantine/core";
import { Plus } from "lucide-react";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import type { Member } from "../../core/api/types";
import { Rows, Section } from "../../core/layout/Section";
import type { GroupProps } from "../../core/plugins/slots";
import { Guarded } from "../../core/ui/Guarded";
import { IconButton } from "../../core/ui/IconButton";
import { useGroupAccess } from "../access";
import { MemberRow } from "./MemberRow";
import type { Role } from "./useRoleEdit";

const STEP = 50;

interface Props extends GroupProps {
  held: Role;
  members: Member[];
  onAdd: () => void;
}

/** The holders of one role. */
export function RoleSection({ group, held, members, onAdd }: Props) {
  const { t } = useTranslation(["roles", "common"]);
  const { whyNotManage, whyNotOwn } = useGroupAccess(group);
  const [limit, setLimit] = useState(STEP);
  const add = (
    <Guarded reason={held === "manager" ? whyNotOwn : whyNotManage}>
      <IconButton
        icon={Plus}
        variant="default"
        label={t(`members.addAs.${held}`)}
        onClick={onAdd}
      />
    </Guarded>
  );
  return (
    <Section title={t(`holders.${held}`)} description={t(`roleHint.${held}`)} actions={add}>
      {members.length === 0 ? (
        <Text c="dimmed" size="sm" fs="italic">
          {t("members.nobody")}
        </Text>
      ) : (
        <Rows>
          {members.slice(0, limit).map((member) => (
            <MemberRow key={member.username} group={group} member={member} held={held} />
          ))}
        </Rows>
      )}
      {members.length > limit && (
        <Button variant="default" mx="auto" onClick={() => setLimit(limit + STEP)}>
          {t("common:loadMore")}
        </Button>
      )}
    </Section>
  );
}
