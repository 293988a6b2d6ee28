import { Button, Stack, TextInput } from "@mantine/core";
import { useForm } from "@mantine/form";
import { useTranslation } from "react-i18next";
import { useAction } from "../api/useAction";
import { useMe } from "../session/useSession";
import { PasswordField } from "../ui/PasswordField";
import { Section } from "../ui/Section";
import { updateAccount } from "./queries";

export function ProfileForm() {
  const { t } = useTranslation(["account", "common"]);
  const me = useMe();
  const form = useForm({
    initialValues: { name: me.name, email: me.email ?? "", current_password: "" },
  });
  const changesEmail = form.isDirty("email");
  const save = useAction({
    run: (values: typeof form.values) =>
      updateAccount(changesEmail ? values : { name: values.name }),
    refresh: [["me"], ["groups"]],
    form,
    success: t("common:saved"),
    onSuccess(_, values) {
      form.setFieldValue("current_password", "");
      form.resetDirty({ ...values, current_password: "" });
    },
  });
  return (
    <Section title={t("profile.title")} description={t("profile.hint")}>
      <form onSubmit={form.onSubmit((values) => save.mutate(values))}>
        <Stack gap="sm" maw={420}>
          <TextInput
            label={t("profile.name")}
            autoComplete="name"
            required
            {...form.getInputProps("name")}
          />
          <TextInput
            label={t("profile.email")}
            type="email"
            autoComplete="email"
            {...form.getInputProps("email")}
          />
          {changesEmail && (
            <PasswordField
              label={t("password.current")}
              description={t("profile.confirmEmail")}
              autoComplete="current-password"
              {...form.getInputProps("current_password")}
            />
          )}
          <Button type="submit" loading={save.isPending} me="auto">
            {t("common:save")}
          </Button>
        </Stack>
      </form>
    </Section>
  );
}
