import { Select } from "@mantine/core";
import { useForm } from "@mantine/form";
import { useTranslation } from "react-i18next";
import { useAction } from "../../core/api/useAction";
import { FormDialog } from "../../core/forms/FormDialog";
import type { GroupProps } from "../../core/plugins/slots";
import { personOptions } from "../people";
import { updateGroup, useMembers } from "../queries";

export default function TransferDialog({ group, onClose }: GroupProps & { onClose: () => void }) {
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
