import { Button } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { useAction } from "../api/useAction";
import { useGroupAccess } from "../groups/access";
import { updateGroup } from "../groups/queries";
import type { GroupProps } from "../plugins/slots";
import { Guarded } from "../ui/Guarded";
import { Section } from "../ui/Section";

export default function ArchiveSection({ group }: GroupProps) {
  const { t } = useTranslation(["projects", "common"]);
  const { owns } = useGroupAccess(group);
  const toggle = useAction({
    run: () => updateGroup(group, { archived: !group.archived }),
    refresh: [["groups"], ["account"]],
  });
  const button = (
    <Guarded reason={!owns && t("common:readOnly.owner")}>
      <Button
        size="xs"
        variant="default"
        loading={toggle.isPending}
        onClick={() => toggle.mutate()}
      >
        {t(group.archived ? "archive.restore" : "archive.action")}
      </Button>
    </Guarded>
  );
  return <Section title={t("archive.title")} description={t("archive.hint")} actions={button} />;
}
