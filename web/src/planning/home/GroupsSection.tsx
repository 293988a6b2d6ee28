import { Anchor } from "@mantine/core";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import type { Group } from "../../core/api/types";
import { Section } from "../../core/layout/Section";
import { Avatar } from "../../core/ui/Avatar";
import { Item, Items } from "../overview/Item";

export function GroupsSection({ groups }: { groups: Group[] }) {
  const { t } = useTranslation("home");
  const [showArchived, setShowArchived] = useState(false);
  const shown = groups.filter(({ archived }) => showArchived || !archived);
  const hidden = groups.length - shown.length;
  const reveal = hidden > 0 && (
    <Anchor component="button" size="sm" onClick={() => setShowArchived(true)}>
      {t("groups.showArchived", { number: hidden })}
    </Anchor>
  );
  return (
    <Section title={t("groups.title")} actions={reveal}>
      <Items tiles>
        {shown.map(({ gid, name, description, archived }) => (
          <Item
            key={gid}
            href={`/groups/${gid}`}
            lead={<Avatar name={name} square />}
            title={name}
            detail={archived ? t("groups.archived") : description}
          />
        ))}
      </Items>
    </Section>
  );
}
