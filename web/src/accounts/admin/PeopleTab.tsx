import { Button } from "@mantine/core";
import { UserPlus } from "lucide-react";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { Section } from "../../core/layout/Section";
import { useSite } from "../../core/session/useSession";
import { Guarded } from "../../core/ui/Guarded";
import { AccountBadges } from "./AccountBadges";
import { NewAccountDialog } from "./NewAccountDialog";
import { PersonSearch } from "./PersonSearch";

export default function PeopleTab() {
  const { t } = useTranslation("admin");
  const { password_sign_in, signup, signup_domains } = useSite();
  const [creating, setCreating] = useState(false);
  const create = (
    <Guarded reason={!password_sign_in && t("people.madeBySignOn")}>
      <Button size="xs" leftSection={<UserPlus size={15} />} onClick={() => setCreating(true)}>
        {t("create.title")}
      </Button>
    </Guarded>
  );
  return (
    <Section
      title={t("people.title")}
      description={t(`people.signup.${signup}`, { domains: signup_domains.join(", ") })}
      actions={create}
    >
      <PersonSearch browse>
        {(person) => "oid" in person && <AccountBadges account={person} />}
      </PersonSearch>
      {creating && <NewAccountDialog onClose={() => setCreating(false)} />}
    </Section>
  );
}
