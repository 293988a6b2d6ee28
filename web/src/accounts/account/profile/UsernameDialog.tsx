import { TextInput } from "@mantine/core";
import { useForm } from "@mantine/form";
import { useQueryClient } from "@tanstack/react-query";
import { useTranslation } from "react-i18next";
import { useLocation } from "wouter";
import { api, body } from "../../../core/api/client";
import { useAction } from "../../../core/api/useAction";
import { FormDialog } from "../../../core/forms/FormDialog";
import { type AccountProps, ofAccount, personHref } from "../queries";

export function UsernameDialog({ account, onClose }: AccountProps & { onClose: () => void }) {
  const { t } = useTranslation(["account", "common"]);
  const queryClient = useQueryClient();
  const [location, navigate] = useLocation();
  const form = useForm({ initialValues: { username: account.username } });
  const rename = useAction({
    async run(values: typeof form.values) {
      const params = ofAccount(account);
      const renamed = await body(
        api.PUT("/accounts/{username}/username", { params, body: values }),
      );
      // The old name now leads nowhere, so nothing may be read again under it.
      queryClient.setQueryData(["account", renamed.username], renamed);
      return renamed;
    },
    refresh: [["me"], ["people"], ["groups"]],
    form,
    onSuccess({ username }) {
      onClose();
      if (location.startsWith("/people/")) {
        navigate(`${personHref(username)}/account`, { replace: true });
      }
    },
  });
  return (
    <FormDialog
      title={t("username.change")}
      action={t("common:save")}
      pending={rename.isPending}
      onSubmit={form.onSubmit((values) => rename.mutate(values))}
      onClose={onClose}
    >
      <TextInput
        label={t("username.new")}
        description={t("username.hint")}
        autoCapitalize="none"
        autoComplete="off"
        required
        data-autofocus
        {...form.getInputProps("username")}
      />
    </FormDialog>
  );
}
