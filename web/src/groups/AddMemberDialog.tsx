import { Checkbox, TextInput } from "@mantine/core";
import { useForm } from "@mantine/form";
import { useTranslation } from "react-i18next";
import { api } from "../api/client";
import { messageOf } from "../api/errors";
import { useAction } from "../api/useAction";
import type { GroupProps } from "../plugins/slots";
import { FormDialog } from "../ui/FormDialog";
import { useGroupAccess } from "./access";

export function AddMemberDialog({ group, onClose }: GroupProps & { onClose: () => void }) {
  const { t } = useTranslation(["groups", "common"]);
  const { owns } = useGroupAccess(group);
  const form = useForm({ initialValues: { username: "", local_admin: false } });
  const add = useAction({
    run({ username, local_admin }: typeof form.values) {
      const path = { gid: group.gid, username: username.trim().replace(/^@/, "") };
      return api.POST("/groups/{gid}/users/{username}", {
        params: { path },
        body: { local_admin },
      });
    },
    refresh: [["groups", group.gid]],
    onSuccess: onClose,
    onError: (error) => form.setFieldError("username", messageOf(error)),
  });
  return (
    <FormDialog
      title={t("members.add")}
      action={t("common:add")}
      pending={add.isPending}
      onSubmit={form.onSubmit((values) => add.mutate(values))}
      onClose={onClose}
    >
      <TextInput
        label={t("members.username")}
        description={t("members.addHint")}
        autoCapitalize="none"
        autoComplete="off"
        pattern=".*[^\s.@].*"
        required
        data-autofocus
        {...form.getInputProps("username")}
      />
      {owns && (
        <Checkbox
          label={t("members.promote")}
          description={t("members.managerHint")}
          {...form.getInputProps("local_admin", { type: "checkbox" })}
        />
      )}
    </FormDialog>
  );
}
