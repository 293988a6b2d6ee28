import { Textarea } from "@mantine/core";
import { useForm } from "@mantine/form";
import { useTranslation } from "react-i18next";
import { api } from "../../core/api/client";
import { useAction } from "../../core/api/useAction";
import { FormDialog } from "../../core/forms/FormDialog";

export default function NewEntryDialog({ gid, onClose }: { gid: number; onClose: () => void }) {
  const { t } = useTranslation("groups");
  const form = useForm({ initialValues: { description: "" } });
  const add = useAction({
    run: (body: typeof form.values) =>
      api.POST("/groups/{gid}/log", { params: { path: { gid } }, body }),
    refresh: [["groups", gid, "log"]],
    form,
    onSuccess: onClose,
  });
  return (
    <FormDialog
      title={t("log.new")}
      action={t("log.add")}
      pending={add.isPending}
      onSubmit={form.onSubmit((values) => add.mutate(values))}
      onClose={onClose}
    >
      <Textarea
        label={t("log.what")}
        description={t("log.permanent")}
        minRows={3}
        required
        data-autofocus
        {...form.getInputProps("description")}
      />
    </FormDialog>
  );
}
