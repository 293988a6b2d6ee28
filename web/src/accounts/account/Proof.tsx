import { Anchor, type PasswordInputProps, Text } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { PasswordField } from "../../core/forms/PasswordField";
import { useSite } from "../../core/session/useSession";
import { useSingleSignOn } from "../sso/useSingleSignOn";
import type { AccountProps } from "./queries";

/** How the reader shows that it is still them: their password, or else a fresh sign-in. */
export function Proof({ account, ...input }: AccountProps & PasswordInputProps) {
  const { t } = useTranslation("account");
  const site = useSite();
  const signOn = useSingleSignOn();
  if (account.has_password && site.password_sign_in) {
    return (
      <PasswordField
        label={t("password.current")}
        description={!input.required && t("proof.unlessFresh")}
        autoComplete="current-password"
        {...input}
      />
    );
  }
  const method = site.sso_methods.find((one) => account.sso_methods.includes(one));
  return (
    <Text size="sm" c="dimmed">
      {t("proof.needsFresh")}{" "}
      {method && (
        <Anchor
          component="button"
          type="button"
          inherit
          underline="always"
          onClick={() => signOn.mutate({ method, next: location.pathname, fresh: true })}
        >
          {t("proof.signInAgain")}
        </Anchor>
      )}
    </Text>
  );
}
