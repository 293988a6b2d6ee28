import { Checkbox } from "@mantine/core";
import type { UseFormReturnType } from "@mantine/form";
import { useTranslation } from "react-i18next";
import { PasswordField } from "../../core/forms/PasswordField";

export const FIRST_PASSWORD = { password: "", must_change_password: true };

interface Props {
  form: Pick<UseFormReturnType<typeof FIRST_PASSWORD>, "getInputProps">;
}

/** A password that an admin chooses for someone else. */
export function FirstPasswordFields({ form }: Props) {
  const { t } = useTranslation(["admin", "common"]);
  return (
    <>
      <PasswordField
        label={t("password.label")}
        description={t("common:passwordHint")}
        autoComplete="new-password"
        required
        {...form.getInputProps("password")}
      />
      <Checkbox
        label={t("password.mustChange")}
        {...form.getInputProps("must_change_password", { type: "checkbox" })}
      />
    </>
  );
}
