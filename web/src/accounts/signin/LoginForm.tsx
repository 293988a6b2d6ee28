import { Anchor, Group, TextInput } from "@mantine/core";
import { useForm } from "@mantine/form";
import { useMutation } from "@tanstack/react-query";
import { useTranslation } from "react-i18next";
import { Link } from "wouter";
import { api } from "../../core/api/client";
import { ApiError } from "../../core/api/errors";
import type { Schemas } from "../../core/api/types";
import { CardForm } from "../../core/forms/CardForm";
import { PasswordField } from "../../core/forms/PasswordField";
import { reloadSession } from "../../core/session/useSession";
import { Refusal } from "./Refusal";
import { RememberBox } from "./RememberBox";
import { useRemember } from "./useRemember";

export type Credentials = Schemas["Credentials"];

export function LoginForm({ onCodeNeeded }: { onCodeNeeded: (right: Credentials) => void }) {
  const { t } = useTranslation(["signin", "common"]);
  const { remember } = useRemember();
  const form = useForm({ initialValues: { username: "", password: "" } });
  const signIn = useMutation({
    async mutationFn(body: Credentials) {
      try {
        await api.POST("/auth/login", { body });
      } catch (error) {
        if (error instanceof ApiError && error.code === "code_required") return onCodeNeeded(body);
        throw error;
      }
      await reloadSession();
    },
  });
  return (
    <CardForm
      action={t("common:signIn")}
      pending={signIn.isPending}
      onSubmit={form.onSubmit(({ username, password }) =>
        signIn.mutate({ username: username.trim().replace(/^@/, ""), password, remember }),
      )}
    >
      <Refusal error={signIn.error} />
      <TextInput
        label={t("login.who")}
        name="username"
        autoComplete="username webauthn"
        inputMode="email"
        autoCapitalize="none"
        autoCorrect="off"
        spellCheck={false}
        autoFocus
        required
        withAsterisk={false}
        {...form.getInputProps("username")}
      />
      <PasswordField
        label={t("password")}
        name="password"
        autoComplete="current-password"
        enterKeyHint="go"
        required
        withAsterisk={false}
        {...form.getInputProps("password")}
      />
      <Group justify="space-between" gap="xs" mt={4}>
        <RememberBox />
        <Anchor component={Link} href="/forgot-password" size="sm">
          {t("login.forgot")}
        </Anchor>
      </Group>
    </CardForm>
  );
}
