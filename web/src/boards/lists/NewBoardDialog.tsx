import { NativeSelect, TextInput } from "@mantine/core";
import { useForm } from "@mantine/form";
import { useTranslation } from "react-i18next";
import { useLocation } from "wouter";
import { api, body } from "../../core/api/client";
import { useAction } from "../../core/api/useAction";
import { FormDialog } from "../../core/forms/FormDialog";
import { useGroups } from "../../groups/queries";
import { boardHref } from "../paths";

export default function NewBoardDialog({ gid, onClose }: { gid?: number; onClose: () => void }) {
  const { t } = useTranslation(["boards", "common"]);
  const [, navigate] = useLocation();
  const managed = useGroups().data?.filter((group) => group.local_admin) ?? [];
  const form = useForm({ initialValues: { name: "", gid: String(gid ?? "") } });
  const create = useAction({
    run: ({ name, gid }: typeof form.values) =>
      body(api.POST("/v3/boards", { body: { name, gid: gid ? Number(gid) : null } })),
    form,
    onSuccess: (board) => navigate(boardHref(board)),
  });
  const groups = managed.map((group) => ({ value: String(group.gid), label: group.name }));
  return (
    <FormDialog
      title={t("list.new")}
      action={t("common:create")}
      pending={create.isPending}
      onSubmit={form.onSubmit((values) => create.mutate(values))}
      onClose={onClose}
    >
      <TextInput label={t("common:name")} required data-autofocus {...form.getInputProps("name")} />
      {gid === undefined && groups.length > 0 && (
        <NativeSelect
          label={t("list.belongsTo")}
          data={[{ value: "", label: t("list.me") }, ...groups]}
          {...form.getInputProps("gid")}
        />
      )}
    </FormDialog>
  );
}
