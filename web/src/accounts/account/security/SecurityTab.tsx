import { useTranslation } from "react-i18next";
import { Section } from "../../../core/layout/Section";
import { useSite } from "../../../core/session/useSession";
import { CodesSection } from "../../factors/CodesSection";
import { PasskeysSection } from "../../factors/PasskeysSection";
import { LinksSection } from "../../sso/LinksSection";
import { OwnAccount } from "../OwnAccount";
import { PasswordForm } from "./PasswordForm";
import { SessionsSection } from "./SessionsSection";
import { TokensSection } from "./TokensSection";

export default function SecurityTab() {
  const { t } = useTranslation("account");
  const site = useSite();
  return (
    <OwnAccount>
      {(account) => (
        <>
          {site.password_sign_in && (
            <Section title={t("password.title")} description={t("password.hint")}>
              <PasswordForm account={account} />
            </Section>
          )}
          {site.password_sign_in && <PasskeysSection account={account} />}
          <CodesSection account={account} />
          <LinksSection account={account} />
          <SessionsSection account={account} />
          <TokensSection account={account} />
        </>
      )}
    </OwnAccount>
  );
}
