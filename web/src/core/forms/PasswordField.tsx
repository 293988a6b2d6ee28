import { PasswordInput, type PasswordInputProps } from "@mantine/core";
import { useTranslation } from "react-i18next";

/** A password input whose reveal button has a name, and works from the keyboard. */
export function PasswordField(props: PasswordInputProps) {
  const { t } = useTranslation();
  const reveal = { "aria-label": t("reveal"), tabIndex: 0, size: 28 };
  return <PasswordInput visibilityToggleButtonProps={reveal} {...props} />;
}
