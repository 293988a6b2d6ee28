import { Menu } from "@mantine/core";
import { useQuery } from "@tanstack/react-query";
import { Hash } from "lucide-react";
import { useTranslation } from "react-i18next";
import type { Group } from "../../core/api/types";
import type { TopicProps } from "../../core/plugins/slots";
import { AddButton } from "../../core/ui/AddButton";
import { topicsQuery, useGroups } from "../../groups/queries";

interface Props {
  onChoose: (place: TopicProps) => void;
}

function GroupTopics({ group, onChoose }: Props & { group: Group }) {
  const { t } = useTranslation("planning");
  const open = useQuery(topicsQuery(group.gid)).data?.filter(({ event_perm }) => event_perm);
  return (
    <>
      <Menu.Label>{group.name}</Menu.Label>
      {open?.map((topic) => (
        <Menu.Item
          key={topic.id}
          leftSection={<Hash size={15} />}
          onClick={() => onChoose({ group, topic })}
        >
          {topic.topic}
        </Menu.Item>
      ))}
      {open?.length === 0 && <Menu.Item disabled>{t("agenda.noTopic")}</Menu.Item>}
    </>
  );
}

/** An event belongs to a topic, so outside one the reader first chooses which. */
export function NewEventMenu({ onChoose }: Props) {
  const { t } = useTranslation(["planning", "calendar"]);
  const groups = useGroups().data?.filter(({ archived }) => !archived);
  if (!groups?.length) return null;
  return (
    <Menu width={260}>
      <Menu.Target>
        <AddButton>{t("calendar:event.new")}</AddButton>
      </Menu.Target>
      <Menu.Dropdown mah="70dvh" style={{ overflowY: "auto" }}>
        {groups.map((group) => (
          <GroupTopics key={group.gid} group={group} onChoose={onChoose} />
        ))}
      </Menu.Dropdown>
    </Menu>
  );
}
