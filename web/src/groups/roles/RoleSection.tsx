import { Button, Text } from "@mantine/core";
import { Plus } from "lucide-react";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import type { Member } from "../../core/api/types";
import { Section } from "../../core/layout/Section";
import type { GroupProps } from "../../core/plugins/slots";
import { Guarded } from "../../core/ui/Guarded";
import { IconButton } from "../../core/ui/IconButton";
import { useGroupAccess } from "../access";
import { MemberRow } from "./MemberRow";
import classes from "./RoleSection.module.css";
import type { Role } from "./useRoleEdit";

const AT_FIRST = 24;

interface Props extends GroupProps {
  held: Role;
  members: Member[];
  onAdd: () => void;
}

/** The holders of one role. */
export function RoleSection({ group, held, members, onAdd }: Props) {
  const { t } = useTranslation("roles");
  const { manages, whyNotManage, whyNotOwn } = useGroupAccess(group);
  const [all, setAll] = useState(false);
  const shown = all ? members : members.slice(0, AT_FIRST);
  const add = manages && (
    <Guarded reason={held === "manager" ? whyNotOwn : whyNotManage}>
      <IconButton icon={Plus} label={t(`members.addAs.${held}`)} onClick={onAdd} />
    </Guarded>
  );
  return (
    <Section title={t(`holders.${held}`)} description={t(`roleHint.${held}`)} actions={add}>
      {members.length === 0 ? (
        <Text c="dimmed" size="sm" fs="italic">
          {t("members.nobody")}
        </Text>
      ) : (
        <ul className={classes.people}>
          {shown.map((member) => (
            <MemberRow key={member.username} group={group} member={member} held={held} />
          ))}
        </ul>
      )}
      {members.length > shown.length && (
        <Button variant="default" mx="auto" onClick={() => setAll(true)}>
          {t("members.showAll", { total: members.length })}
        </Button>
      )}
    </Section>
  );
}
