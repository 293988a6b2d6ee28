import { NativeSelect, TextInput } from "@mantine/core";
import { useForm } from "@mantine/form";
import { useTranslation } from "react-i18next";
import { api, body } from "../../../core/api/client";
import type { Schemas } from "../../../core/api/types";
import { useAction } from "../../../core/api/useAction";
import { FormDialog } from "../../../core/forms/FormDialog";
import { Proof } from "../Proof";
import { type AccountProps, ofAccount } from "../queries";

const LIFETIMES = [30, 90, 365];

interface Props extends AccountProps {
  onIssued: (token: Schemas["IssuedApiTokenView"]) => void;
  onClose: () => void;
}

export function NewTokenDialog({ account, onIssued, onClose }: Props) {
  const { t } = useTranslation(["account", "common"]);
  const form = useForm({ initialValues: { name: "", days: "90", current_password: "" } });
  const create = useAction({
    run({ days, ...values }: typeof form.values) {
      const token = { ...values, expires_in_days: Number(days) || null };
      const params = ofAccount(account);
      return body(api.POST("/accounts/{username}/tokens", { params, body: token }));
    },
    refresh: [["account", account.username, "tokens"]],
    form,
    onSuccess(token) {
      onIssued(token);
      onClose();
    },
  });
  const lifetimes = LIFETIMES.map((days) => ({
    value: String(days),
    label: t("tokens.days", { days }),
  }));
  return (
    <FormDialog
      title={t("tokens.new")}
      action={t("common:create")}
      pending={create.isPending}
      onSubmit={form.onSubmit((values) => create.mutate(values))}
      onClose={onClose}
    >
      <TextInput
        label={t("tokens.purpose")}
        required
        data-autofocus
        {...form.getInputProps("name")}
      />
      <NativeSelect
        label={t("tokens.lifetime")}
        data={[...lifetimes, { value: "", label: t("tokens.untilRevoked") }]}
        {...form.getInputProps("days")}
      />
      <Proof account={account} {...form.getInputProps("current_password")} />
    </FormDialog>
  );
}
