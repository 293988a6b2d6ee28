import { useHash } from "@mantine/hooks";
import { useTranslation } from "react-i18next";
import { api } from "../../core/api/client";
import { useAction } from "../../core/api/useAction";

/** The token of the mailed link that opened this page. */
export function useLinkToken(): string {
  const [hash] = useHash({ getInitialValueInEffect: false });
  return hash.slice(1);
}

/** Mails the link again: for the given address, or the first that is not verified. */
export function useResendVerification(email?: string) {
  const { t } = useTranslation("recovery");
  return useAction({
    run: () => api.POST("/auth/email-verification", { body: { email } }),
    success: t("verify.resent"),
  });
}
