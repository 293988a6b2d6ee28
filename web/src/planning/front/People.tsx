import { Group, Text } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { Section } from "../../core/layout/Section";
import type { GroupProps } from "../../core/plugins/slots";
import { Avatar } from "../../core/ui/Avatar";
import { useMembers } from "../../groups/queries";
import { Onward } from "../overview/Columns";

const MOST_FACES = 16;

/** What the group says of itself, and who is in it. */
export function People({ group }: GroupProps) {
  const { t } = useTranslation("home");
  const members = useMembers(group.gid).data;
  const all = members && (
    <Onward href={`/groups/${group.gid}/members`}>
      {t("front.people", { count: members.length })}
    </Onward>
  );
  return (
    <Section title={t("front.about")} actions={all}>
      {group.description && (
        <Text size="sm" lineClamp={6} style={{ overflowWrap: "anywhere" }}>
          {group.description}
        </Text>
      )}
      <Group gap={6}>
        {members?.slice(0, MOST_FACES).map(({ name, username }) => (
          <Group key={username} role="img" aria-label={name} title={name}>
            <Avatar name={name} username={username} />
          </Group>
        ))}
      </Group>
    </Section>
  );
}
