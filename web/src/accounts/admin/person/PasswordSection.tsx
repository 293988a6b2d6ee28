import { Button, Text } from "@mantine/core";
import { useForm } from "@mantine/form";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { api } from "../../../core/api/client";
import { useAction } from "../../../core/api/useAction";
import { FormDialog } from "../../../core/forms/FormDialog";
import { Section } from "../../../core/layout/Section";
import { ACCOUNT_KEYS, type AccountProps, ofAccount } from "../../account/queries";
import { refuseIfCommon } from "../../signin/commonPasswords";
import { FIRST_PASSWORD, FirstPasswordFields } from "../FirstPasswordFields";

function PasswordDialog({ account, onClose }: AccountProps & { onClose: () => void }) {
  const { t } = useTranslation(["admin", "common"]);
  const form = useForm({ initialValues: FIRST_PASSWORD });
  const save = useAction({
    async run(values: typeof form.values) {
      await refuseIfCommon(values.password);
      await api.PUT("/accounts/{username}/password", { params: ofAccount(account), body: values });
    },
    refresh: ACCOUNT_KEYS,
    form,
    success: t("password.done", { name: account.name }),
    onSuccess: onClose,
  });
  return (
    <FormDialog
      title={t("password.set")}
      action={t("common:save")}
      pending={save.isPending}
      onSubmit={form.onSubmit((values) => save.mutate(values))}
      onClose={onClose}
    >
      <Text>{t("password.consequence", { name: account.name })}</Text>
      <FirstPasswordFields form={form} />
    </FormDialog>
  );
}

export function PasswordSection({ account }: AccountProps) {
  const { t } = useTranslation("admin");
  const [setting, setSetting] = useState(false);
  const chosen = account.must_change_password ? "password.temporary" : "password.inUse";
  const set = (
    <Button size="xs" variant="default" onClick={() => setSetting(true)}>
      {t("password.set")}
    </Button>
  );
  return (
    <Section
      title={t("password.label")}
      description={t(account.has_password ? chosen : "password.none")}
      actions={set}
    >
      {setting && <PasswordDialog account={account} onClose={() => setSetting(false)} />}
    </Section>
  );
}
