import { TextInput } from "@mantine/core";
import { useForm } from "@mantine/form";
import { useTranslation } from "react-i18next";
import type { Schemas } from "../../core/api/types";
import { useAction } from "../../core/api/useAction";
import { CardForm } from "../../core/forms/CardForm";
import { PasswordField } from "../../core/forms/PasswordField";
import { browserZone } from "../../core/time/dates";

interface Props {
  /** The verb on the submit button. */
  action: string;
  email?: string | null;
  signUp: (details: Schemas["SignUp"]) => Promise<unknown>;
}

/** A new account's details. Its language and zone are the browser's. */
export function SignupForm({ action, email, signUp }: Props) {
  const { t, i18n } = useTranslation(["signin", "common"]);
  const form = useForm({
    initialValues: { name: "", username: "", email: email ?? "", password: "" },
  });
  const create = useAction({
    run: (values: typeof form.values) =>
      signUp({ ...values, language: i18n.language, time_zone: browserZone }),
    form,
  });
  const field = (name: keyof typeof form.values) => ({
    required: true,
    ...form.getInputProps(name),
  });
  return (
    <CardForm
      action={action}
      pending={create.isPending}
      onSubmit={form.onSubmit((values) => create.mutate(values))}
    >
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
    </CardForm>
  );
}
