import { Anchor } from "@mantine/core";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import type { Group } from "../../core/api/types";
import { Row, Rows, Section } from "../../core/layout/Section";
import { Avatar } from "../../core/ui/Avatar";

export function GroupsSection({ groups }: { groups: Group[] }) {
  const { t } = useTranslation("home");
  const [showArchived, setShowArchived] = useState(false);
  const shown = groups.filter(({ archived }) => showArchived || !archived);
  const hidden = groups.length - shown.length;
  return (
    <Section title={t("groups.title")}>
      <Rows>
        {shown.map(({ gid, name, archived }) => (
          <Row
            key={gid}
            href={`/groups/${gid}`}
            lead={<Avatar name={name} size={28} square />}
            title={name}
            detail={archived && t("groups.archived")}
          />
        ))}
      </Rows>
      {hidden > 0 && (
        <Anchor component="button" size="sm" ta="start" onClick={() => setShowArchived(true)}>
          {t("groups.showArchived", { number: hidden })}
        </Anchor>
      )}
    </Section>
  );
}
