import { NativeSelect } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { useAction } from "../../../core/api/useAction";
import { Section } from "../../../core/layout/Section";
import { useSite } from "../../../core/session/useSession";
import { ClosingSection } from "../../account/profile/ClosingSection";
import { ProfileForm } from "../../account/profile/ProfileForm";
import { ReachSection } from "../../account/profile/ReachSection";
import { ACCOUNT_KEYS, type AccountProps, patchAccount, useLanguages } from "../../account/queries";
import { ResetSection } from "../../factors/ResetSection";
import { LinksSection } from "../../sso/LinksSection";
import { PasswordSection } from "./PasswordSection";
import { SiteRolesSection } from "./SiteRolesSection";

function LanguageSection({ account }: AccountProps) {
  const { t } = useTranslation("account");
  const languages = { [account.language]: account.language, ...useLanguages() };
  const save = useAction({
    run: (language: string) => patchAccount(account, { language }),
    refresh: ACCOUNT_KEYS,
  });
  const choice = (
    <NativeSelect
      aria-label={t("preferences.language")}
      data={Object.entries(languages).map(([value, label]) => ({ value, label }))}
      value={save.isPending ? save.variables : account.language}
      onChange={(event) => save.mutate(event.currentTarget.value)}
    />
  );
  return <Section title={t("preferences.language")} actions={choice} />;
}

/** Someone else's account, for a site admin. */
export function AccountTab({ account }: AccountProps) {
  const site = useSite();
  return (
    <>
      <SiteRolesSection account={account} />
      <ProfileForm account={account} />
      <ReachSection account={account} />
      <LanguageSection account={account} />
      {site.password_sign_in && <PasswordSection account={account} />}
      <ResetSection account={account} />
      <LinksSection account={account} />
      <ClosingSection account={account} />
    </>
  );
}
