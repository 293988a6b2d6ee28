import { useTranslation } from "react-i18next";
import { Row, Rows, Section } from "../../../core/layout/Section";
import { Time } from "../../../core/time/Time";
import { Addresses } from "../../account/profile/ReachSection";
import { type AccountProps, useLanguages } from "../../account/queries";

/** What a manager may read of a member. */
export function AccountFacts({ account }: AccountProps) {
  const { t } = useTranslation(["admin", "account", "common"]);
  const language = useLanguages()[account.language] ?? account.language;
  return (
    <Section title={t("common:nav.account")}>
      <Rows>
        <Row title={t("account:emails.title")} detail={<Addresses account={account} />} />
        <Row title={t("account:preferences.language")} detail={language} />
        <Row title={t("account:preferences.zone")} detail={account.time_zone} />
        <Row title={t("person.joined")} detail={<Time at={account.joined_time} as="date" />} />
      </Rows>
    </Section>
  );
}
