import { NativeSelect, SimpleGrid, TextInput } from "@mantine/core";
import { useForm } from "@mantine/form";
import { useTranslation } from "react-i18next";
import { useLocation } from "wouter";
import { api, body } from "../../core/api/client";
import { useAction } from "../../core/api/useAction";
import { FormDialog } from "../../core/forms/FormDialog";
import { personHref, useLanguages } from "../account/queries";
import { refuseIfCommon } from "../signin/commonPasswords";
import { FIRST_PASSWORD, FirstPasswordFields } from "./FirstPasswordFields";

const BLANK = { first_name: "", last_name: "", username: "", email: "", language: "en" };

export function NewAccountDialog({ onClose }: { onClose: () => void }) {
  const { t } = useTranslation(["admin", "account", "common"]);
  const [, navigate] = useLocation();
  const languages = Object.entries(useLanguages()).map(([value, label]) => ({ value, label }));
  const form = useForm({ initialValues: { ...BLANK, ...FIRST_PASSWORD } });
  const create = useAction({
    async run({ email, ...values }: typeof form.values) {
      await refuseIfCommon(values.password);
      return body(api.POST("/accounts", { body: { ...values, emails: email ? [email] : [] } }));
    },
    refresh: [["people"]],
    form,
    onSuccess: ({ username }) => navigate(personHref(username)),
  });
  return (
    <FormDialog
      title={t("create.title")}
      action={t("common:create")}
      pending={create.isPending}
      onSubmit={form.onSubmit((values) => create.mutate(values))}
      onClose={onClose}
    >
      <SimpleGrid cols={2} spacing="sm">
        <TextInput
          label={t("account:profile.firstName")}
          required
          data-autofocus
          {...form.getInputProps("first_name")}
        />
        <TextInput label={t("account:profile.lastName")} {...form.getInputProps("last_name")} />
      </SimpleGrid>
      <TextInput
        label={t("account:username.title")}
        autoCapitalize="none"
        autoComplete="off"
        required
        {...form.getInputProps("username")}
      />
      <TextInput
        label={t("create.email")}
        type="email"
        autoComplete="off"
        {...form.getInputProps("email")}
      />
      <NativeSelect
        label={t("account:preferences.language")}
        data={languages}
        {...form.getInputProps("language")}
      />
      <FirstPasswordFields form={form} />
    </FormDialog>
  );
}
