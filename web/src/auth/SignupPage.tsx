import { Anchor, Button, Stack, Text, TextInput } from "@mantine/core";
import { useForm } from "@mantine/form";
import { useTranslation } from "react-i18next";
import { Link, Redirect } from "wouter";
import { api } from "../api/client";
import { useAction } from "../api/useAction";
import { loginPath } from "../session/paths";
import { reloadSession, useSession } from "../session/useSession";
import { CardPage } from "../ui/CardPage";
import { browserZone } from "../ui/dates";
import { PasswordField } from "../ui/PasswordField";
import { useSignInOptions } from "./useSignInOptions";

export default function SignupPage() {
  const { t, i18n } = useTranslation(["auth", "common"]);
  const me = useSession();
  const { next, signup } = useSignInOptions();
  const form = useForm({ initialValues: { name: "", username: "", email: "", password: "" } });
  const signUp = useAction({
    form,
    async run(values: typeof form.values) {
      const preferences = { language: i18n.language, time_zone: browserZone };
      await api.POST("/auth/signup", { body: { ...values, ...preferences } });
      await reloadSession();
    },
  });
  if (me) return <Redirect href={next} replace />;
  if (!signup) return <Redirect href={loginPath(next)} replace />;

  const footer = (
    <Text c="dimmed">
      {t("signup.haveAccount")}{" "}
      <Anchor component={Link} href={loginPath(next)} underline="always">
        {t("common:signIn")}
      </Anchor>
    </Text>
  );
  return (
    <CardPage title={t("signup.title")} description={t("tagline")} footer={footer}>
      <form onSubmit={form.onSubmit((values) => signUp.mutate(values))}>
        <Stack gap="sm">
          <TextInput
            label={t("fullName")}
            autoComplete="name"
            autoFocus
            required
            {...form.getInputProps("name")}
          />
          <TextInput
            label={t("username")}
            description={t("signup.usernameHint")}
            autoComplete="username"
            autoCapitalize="none"
            required
            {...form.getInputProps("username")}
          />
          <TextInput
            label={t("email")}
            type="email"
            autoComplete="email"
            required
            {...form.getInputProps("email")}
          />
          <PasswordField
            label={t("password")}
            description={t("common:passwordHint")}
            autoComplete="new-password"
            required
            {...form.getInputProps("password")}
          />
          <Button type="submit" mt="xs" loading={signUp.isPending}>
            {t("signup.action")}
          </Button>
        </Stack>
      </form>
    </CardPage>
  );
}
