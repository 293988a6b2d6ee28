import { Button, Group, Switch } from "@mantine/core";
import { lazy, useState } from "react";
import { useTranslation } from "react-i18next";
import { useAction } from "../../core/api/useAction";
import { Section } from "../../core/layout/Section";
import type { GroupProps } from "../../core/plugins/slots";
import { Deferred } from "../../core/ui/Deferred";
import { Guarded } from "../../core/ui/Guarded";
import { useGroupAccess } from "../access";
import { updateGroup } from "../queries";

const TransferDialog = lazy(() => import("./TransferDialog"));

export function OwnershipSection({ group }: GroupProps) {
  const { t } = useTranslation("groups");
  const { whyNotOwn } = useGroupAccess(group);
  const [transferring, setTransferring] = useState(false);
  const allowDeleting = useAction({
    run: (managers_can_delete: boolean) => updateGroup(group, { managers_can_delete }),
    refresh: [["groups", group.gid, "details"]],
  });
  const username = group.owner_username;
  const transfer = (
    <Guarded reason={whyNotOwn}>
      <Button size="xs" variant="default" onClick={() => setTransferring(true)}>
        {t("settings.transfer")}
      </Button>
    </Guarded>
  );
  return (
    <Section
      title={t("settings.ownership")}
      description={username ? t("settings.ownedBy", { username }) : t("settings.noOwner")}
      actions={transfer}
    >
      <Group>
        <Guarded reason={whyNotOwn}>
          <Switch
            label={t("settings.managersCanDelete")}
            checked={allowDeleting.isPending ? allowDeleting.variables : group.managers_can_delete}
            onChange={(event) => allowDeleting.mutate(event.currentTarget.checked)}
          />
        </Guarded>
      </Group>
      <Deferred>
        {transferring && <TransferDialog group={group} onClose={() => setTransferring(false)} />}
      </Deferred>
    </Section>
  );
}
