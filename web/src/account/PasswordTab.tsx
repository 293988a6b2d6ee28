import { Button, Stack } from "@mantine/core";
import { useForm } from "@mantine/form";
import { useTranslation } from "react-i18next";
import { useAction } from "../api/useAction";
import { useMe } from "../session/useSession";
import { PasswordField } from "../ui/PasswordField";
import { Section } from "../ui/Section";
import { updateAccount } from "./queries";

export default function PasswordTab() {
  const { t } = useTranslation(["account", "common"]);
  const me = useMe();
  const form = useForm({ initialValues: { current_password: "", password: "" } });
  const save = useAction({
    run: updateAccount,
    form,
    success: t("password.changed"),
    onSuccess: form.reset,
  });
  return (
    <Section title={t("password.title")} description={t("password.hint")}>
      <form onSubmit={form.onSubmit((values) => save.mutate(values))}>
        {/* Tells a password manager whose password this is. */}
        <input hidden readOnly autoComplete="username" value={me.username} />
        <Stack gap="sm" maw={420}>
          <PasswordField
            label={t("password.current")}
            autoComplete="current-password"
            required
            {...form.getInputProps("current_password")}
          />
          <PasswordField
            label={t("password.new")}
            description={t("common:passwordHint")}
            autoComplete="new-password"
            required
            {...form.getInputProps("password")}
          />
          <Button type="submit" loading={save.isPending} me="auto">
            {t("password.title")}
          </Button>
        </Stack>
      </form>
    </Section>
  );
}
