import { Button, Group, Select, Switch } from "@mantine/core";
import { useForm } from "@mantine/form";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { useAction } from "../api/useAction";
import type { GroupProps } from "../plugins/slots";
import { FormDialog } from "../ui/FormDialog";
import { Guarded } from "../ui/Guarded";
import { Section } from "../ui/Section";
import { useGroupAccess } from "./access";
import { personOptions } from "./people";
import { updateGroup, useMembers } from "./queries";

function TransferDialog({ group, onClose }: GroupProps & { onClose: () => void }) {
  const { t } = useTranslation("groups");
  const { data: members = [] } = useMembers(group.gid);
  const form = useForm({ initialValues: { owner: "" } });
  const transfer = useAction({
    run: (values: typeof form.values) => updateGroup(group, values),
    refresh: [["groups"]],
    form,
    onSuccess: onClose,
  });
  return (
    <FormDialog
      title={t("settings.transfer")}
      action={t("settings.transferAction")}
      pending={transfer.isPending}
      onSubmit={form.onSubmit((values) => transfer.mutate(values))}
      onClose={onClose}
    >
      <Select
        label={t("settings.newOwner")}
        description={t("settings.transferHint")}
        data={personOptions(members.filter(({ owner }) => !owner))}
        nothingFoundMessage={t("members.nobody")}
        limit={50}
        searchable
        required
        {...form.getInputProps("owner")}
      />
    </FormDialog>
  );
}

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
      {transferring && <TransferDialog group={group} onClose={() => setTransferring(false)} />}
    </Section>
  );
}
