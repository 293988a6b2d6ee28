import { NativeSelect, TextInput } from "@mantine/core";
import { useForm } from "@mantine/form";
import { useTranslation } from "react-i18next";
import type { Schemas } from "../../core/api/types";
import { useAction } from "../../core/api/useAction";
import { CardForm } from "../../core/forms/CardForm";
import { setLanguage } from "../../core/i18n/start";
import { useSite } from "../../core/session/useSession";
import { browserZone } from "../../core/time/dates";
import { useLanguages } from "../account/queries";
import { refuseIfCommon } from "./commonPasswords";
import { NewPasswordField } from "./NewPasswordField";
import { RememberBox } from "./RememberBox";
import { useRemember } from "./useRemember";

interface Props {
  /** The verb on the submit button. */
  action: string;
  email?: string | null;
  signUp: (details: Schemas["SignUp"]) => Promise<unknown>;
}

/** A new account's details. Its zone is the browser's, and so at first is its language. */
export function SignupForm({ action, email, signUp }: Props) {
  const { t } = useTranslation("signin");
  const language = useSite().suggested_language;
  const languages = { [language]: language, ...useLanguages() };
  const { remember } = useRemember();
  const form = useForm({
    initialValues: { name: "", username: "", email: email ?? "", password: "", language },
  });
  form.watch("language", ({ value }) => setLanguage(value));
  const create = useAction({
    async run(values: typeof form.values) {
      await refuseIfCommon(values.password);
      await signUp({ ...values, time_zone: browserZone, remember });
    },
    form,
  });
  const field = (name: keyof typeof form.values) => ({
    required: true,
    withAsterisk: false,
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
      <NewPasswordField label={t("password")} {...field("password")} />
      <NativeSelect
        label={t("signup.language")}
        description={t("signup.languageHint")}
        data={Object.entries(languages).map(([value, label]) => ({ value, label }))}
        {...field("language")}
      />
      <RememberBox />
    </CardForm>
  );
}
