import { Button } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { useAction } from "../../core/api/useAction";
import { Section } from "../../core/layout/Section";
import type { GroupProps } from "../../core/plugins/slots";
import { Guarded } from "../../core/ui/Guarded";
import { useGroupAccess } from "../access";
import { updateGroup } from "../queries";

export default function ArchiveSection({ group }: GroupProps) {
  const { t } = useTranslation(["roles", "common"]);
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
