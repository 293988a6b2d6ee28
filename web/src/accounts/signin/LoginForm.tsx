import { Alert, TextInput } from "@mantine/core";
import { useForm } from "@mantine/form";
import { useMutation } from "@tanstack/react-query";
import { useTranslation } from "react-i18next";
import { api } from "../../core/api/client";
import { hasStatus, messageOf } from "../../core/api/errors";
import { CardForm } from "../../core/forms/CardForm";
import { PasswordField } from "../../core/forms/PasswordField";
import { reloadSession } from "../../core/session/useSession";

export function LoginForm() {
  const { t } = useTranslation(["signin", "common"]);
  const form = useForm({ initialValues: { username: "", password: "" } });
  const signIn = useMutation({
    mutationFn: (body: typeof form.values) => api.POST("/auth/login", { body }),
    onSuccess: reloadSession,
  });
  return (
    <CardForm
      action={t("common:signIn")}
      pending={signIn.isPending}
      onSubmit={form.onSubmit((values) => signIn.mutate(values))}
    >
      {signIn.error && (
        <Alert color="red" p="xs">
          {hasStatus(signIn.error, 401) ? t("login.wrong") : messageOf(signIn.error)}
        </Alert>
      )}
      <TextInput
        label={t("username")}
        name="username"
        autoComplete="username"
        autoCapitalize="none"
        autoFocus
        required
        {...form.getInputProps("username")}
      />
      <PasswordField
        label={t("password")}
        name="password"
        autoComplete="current-password"
        required
        {...form.getInputProps("password")}
      />
    </CardForm>
  );
}
