import type { PasswordInputProps } from "@mantine/core";
import { useQuery } from "@tanstack/react-query";
import { useTranslation } from "react-i18next";
import { PasswordField } from "../../core/forms/PasswordField";
import { commonPasswordsQuery } from "./commonPasswords";

/** A password that is being chosen. It says at once if it is a common one. */
export function NewPasswordField({ error, ...input }: PasswordInputProps) {
  const { t } = useTranslation(["signin", "common"]);
  const typed = String(input.value ?? "").toLowerCase();
  const common = useQuery({ ...commonPasswordsQuery, enabled: typed !== "" });
  return (
    <PasswordField
      description={t("common:passwordHint")}
      autoComplete="new-password"
      required
      error={error || (common.data?.has(typed) && t("commonPassword"))}
      {...input}
    />
  );
}
