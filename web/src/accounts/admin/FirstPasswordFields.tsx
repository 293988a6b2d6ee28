import { Checkbox } from "@mantine/core";
import type { UseFormReturnType } from "@mantine/form";
import { useTranslation } from "react-i18next";
import { NewPasswordField } from "../signin/NewPasswordField";

export const FIRST_PASSWORD = { password: "", must_change_password: true };

interface Props {
  form: Pick<UseFormReturnType<typeof FIRST_PASSWORD>, "getInputProps">;
}

/** A password that an admin chooses for someone else. */
export function FirstPasswordFields({ form }: Props) {
  const { t } = useTranslation("admin");
  return (
    <>
      <NewPasswordField label={t("password.label")} {...form.getInputProps("password")} />
      <Checkbox
        label={t("password.mustChange")}
        {...form.getInputProps("must_change_password", { type: "checkbox" })}
      />
    </>
  );
}
