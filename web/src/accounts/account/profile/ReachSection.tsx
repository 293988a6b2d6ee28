import { Badge, Button, Group } from "@mantine/core";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { Row, Rows, Section } from "../../../core/layout/Section";
import { useSite } from "../../../core/session/useSession";
import type { AccountProps } from "../queries";
import { EmailsDialog } from "./EmailsDialog";
import { UsernameDialog } from "./UsernameDialog";

export function Addresses({ account }: AccountProps) {
  const { t } = useTranslation("account");
  const { sends_mail } = useSite();
  if (account.emails.length === 0) return t("emails.none");
  return account.emails.map((address, index) => (
    <Group key={address} gap={6}>
      {address}
      {index === 0 && account.emails.length > 1 && <Badge>{t("emails.default")}</Badge>}
      {sends_mail && account.unverified_emails.includes(address) && (
        <Badge color="gray">{t("emails.unverified")}</Badge>
      )}
    </Group>
  ));
}

/** The username and the addresses: what others find someone by. */
export function ReachSection({ account }: AccountProps) {
  const { t } = useTranslation("account");
  const [open, setOpen] = useState<"username" | "emails">();
  const dialog = { account, onClose: () => setOpen(undefined) };
  return (
    <Section title={t("reach.title")}>
      <Rows>
        <Row title={t("username.title")} detail={`@${account.username}`}>
          <Button size="xs" variant="default" onClick={() => setOpen("username")}>
            {t("username.change")}
          </Button>
        </Row>
        <Row title={t("emails.title")} detail={<Addresses account={account} />}>
          <Button size="xs" variant="default" onClick={() => setOpen("emails")}>
            {t("emails.change")}
          </Button>
        </Row>
      </Rows>
      {open === "username" && <UsernameDialog {...dialog} />}
      {open === "emails" && <EmailsDialog {...dialog} />}
    </Section>
  );
}
