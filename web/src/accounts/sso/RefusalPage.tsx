import { Button } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { Link, useSearchParams } from "wouter";
import { CardPage } from "../../core/layout/CardPage";
import { useSession, useSite } from "../../core/session/useSession";

const REASONS = [
  "sso_declined",
  "sso_expired",
  "sso_stale",
  "sso_unavailable",
  "suspended",
  "signup_closed",
  "email_domain",
  "email_taken",
  "identity_taken",
] as const;

/** Where a single sign-on ends when it fails. The address holds a code, never words to show. */
export default function RefusalPage() {
  const { t } = useTranslation("sso");
  const me = useSession();
  const domains = useSite().signup_domains.join(", ");
  const [search] = useSearchParams();
  const reason = REASONS.find((code) => code === search.get("error")) ?? "sso_refused";
  return (
    <CardPage title={t("refusal.title")} description={t(`refusal.${reason}`, { domains })}>
      <Button component={Link} href={me ? "/account/security" : "/login"}>
        {t(me ? "refusal.toAccount" : "refusal.toSignIn")}
      </Button>
    </CardPage>
  );
}
