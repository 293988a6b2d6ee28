import { Button, Stack, TextInput } from "@mantine/core";
import { useForm } from "@mantine/form";
import { useTranslation } from "react-i18next";
import { useLocation } from "wouter";
import { api, body } from "../api/client";
import { useAction } from "../api/useAction";
import { reloadSession } from "../session/useSession";
import { browserZone } from "../ui/dates";
import { PasswordField } from "../ui/PasswordField";

export function JoinSignupForm({ token, invited }: { token: string; invited: string | null }) {
  const { t, i18n } = useTranslation(["auth", "invitations", "common"]);
  const [, navigate] = useLocation();
  const form = useForm({
    initialValues: { name: "", username: "", email: invited ?? "", password: "" },
  });
  const signUp = useAction({
    form,
    async run(values: typeof form.values) {
      const details = { ...values, token, language: i18n.language, time_zone: browserZone };
      const { gid } = await body(api.POST("/join/signup", { body: details }));
      await reloadSession();
      return gid;
    },
    onSuccess: (gid) => navigate(`/groups/${gid}`, { replace: true }),
  });
  const field = (name: keyof typeof form.values) => ({
    required: true,
    ...form.getInputProps(name),
  });
  return (
    <form onSubmit={form.onSubmit((values) => signUp.mutate(values))}>
      <Stack gap="sm">
        <TextInput label={t("fullName")} autoComplete="name" autoFocus {...field("name")} />
        <TextInput
          label={t("username")}
          description={t("signup.usernameHint")}
          autoComplete="username"
          autoCapitalize="none"
          {...field("username")}
        />
        <TextInput label={t("email")} type="email" autoComplete="email" {...field("email")} />
        <PasswordField
          label={t("password")}
          description={t("common:passwordHint")}
          autoComplete="new-password"
          {...field("password")}
        />
        <Button type="submit" mt="xs" loading={signUp.isPending}>
          {t("invitations:join.signUp")}
        </Button>
      </Stack>
    </form>
  );
}
