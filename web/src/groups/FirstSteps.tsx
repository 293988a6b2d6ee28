import { ThemeIcon } from "@mantine/core";
import { CalendarDays, SquareKanban, UserPlus } from "lucide-react";
import { useTranslation } from "react-i18next";
import { Row, Rows, Section } from "../core/layout/Section";
import type { GroupProps } from "../core/plugins/slots";
import { topicHref, useMembers, useTopics } from "./queries";

/** Ways onward for a manager who is still alone in the group. */
export function FirstSteps({ group: { gid } }: GroupProps) {
  const { t } = useTranslation("groups");
  const alone = useMembers(gid).data?.length === 1;
  const topic = useTopics(gid).data?.find(({ member }) => member);
  if (!alone || !topic) return null;
  const steps = [
    { name: "invite", icon: UserPlus, href: `/groups/${gid}/members` },
    { name: "plan", icon: CalendarDays, href: `${topicHref(gid, topic.id)}/calendar` },
    { name: "board", icon: SquareKanban, href: `/groups/${gid}/boards` },
  ] as const;
  return (
    <Section title={t("steps.title")} description={t("steps.hint")}>
      <Rows>
        {steps.map(({ name, icon: Icon, href }) => (
          <Row
            key={name}
            href={href}
            lead={
              <ThemeIcon variant="light" size={32}>
                <Icon size={16} />
              </ThemeIcon>
            }
            title={t(`steps.${name}`)}
            detail={t(`steps.${name}Hint`)}
          />
        ))}
      </Rows>
    </Section>
  );
}
