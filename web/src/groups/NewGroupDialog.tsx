import { Textarea, TextInput } from "@mantine/core";
import { useForm } from "@mantine/form";
import { useTranslation } from "react-i18next";
import { useLocation } from "wouter";
import { api, body } from "../api/client";
import { useAction } from "../api/useAction";
import { FormDialog } from "../ui/FormDialog";

export default function NewGroupDialog({ onClose }: { onClose: () => void }) {
  const { t } = useTranslation(["groups", "common"]);
  const [, navigate] = useLocation();
  const form = useForm({ initialValues: { name: "", description: "" } });
  const create = useAction({
    run: (values: typeof form.values) => body(api.POST("/groups", { body: values })),
    refresh: [["groups", "mine"]],
    form,
    onSuccess({ gid }) {
      onClose();
      navigate(`/groups/${gid}`);
    },
  });
  return (
    <FormDialog
      title={t("common:nav.newGroup")}
      action={t("create.action")}
      pending={create.isPending}
      onSubmit={form.onSubmit((values) => create.mutate(values))}
      onClose={onClose}
    >
      <TextInput
        label={t("common:name")}
        placeholder={t("create.example")}
        required
        data-autofocus
        {...form.getInputProps("name")}
      />
      <Textarea
        label={t("common:description")}
        description={t("create.hint")}
        autosize
        minRows={2}
        maxRows={8}
        {...form.getInputProps("description")}
      />
    </FormDialog>
  );
}
