import { Button, Stack } from "@mantine/core";
import { useForm } from "@mantine/form";
import { useTranslation } from "react-i18next";
import { api } from "../../../core/api/client";
import { useAction } from "../../../core/api/useAction";
import { PasswordField } from "../../../core/forms/PasswordField";
import { useMe } from "../../../core/session/useSession";
import { refuseIfCommon } from "../../signin/commonPasswords";
import { NewPasswordField } from "../../signin/NewPasswordField";
import { Proof } from "../Proof";
import { ACCOUNT_KEYS, type Account, ofAccount } from "../queries";

/** Changes the reader's own password. Without `account`, they are known to have one. */
export function PasswordForm({ account }: { account?: Account }) {
  const { t } = useTranslation("account");
  const me = useMe();
  const form = useForm({ initialValues: { current_password: "", password: "" } });
  const save = useAction({
    async run(values: typeof form.values) {
      await refuseIfCommon(values.password);
      await api.PUT("/accounts/{username}/password", { params: ofAccount(me), body: values });
    },
    refresh: ACCOUNT_KEYS,
    form,
    success: t("password.changed"),
    onSuccess: form.reset,
  });
  const current = { required: true, ...form.getInputProps("current_password") };
  return (
    <form onSubmit={form.onSubmit((values) => save.mutate(values))}>
      {/* Tells a password manager whose password this is. */}
      <input hidden readOnly autoComplete="username" value={me.username} />
      <Stack gap="sm" maw={420}>
        {account ? (
          <Proof account={account} {...current} />
        ) : (
          <PasswordField
            label={t("password.current")}
            autoComplete="current-password"
            {...current}
          />
        )}
        <NewPasswordField label={t("password.new")} {...form.getInputProps("password")} />
        <Button type="submit" loading={save.isPending} me="auto">
          {t(account?.has_password === false ? "password.set" : "password.change")}
        </Button>
      </Stack>
    </form>
  );
}
