import { Badge } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { Row, Rows, Section } from "../../core/layout/Section";
import { useSite } from "../../core/session/useSession";

/** What the site's settings have switched on in the chat, and how to change that. */
export default function AdminTab() {
  const { t } = useTranslation("chat");
  const { translates, direct_messages } = useSite();
  const row = (name: "translation" | "direct", on: boolean) => (
    <Row title={t(`admin.${name}.name`)} detail={t(`admin.${name}.${on ? "on" : "off"}`)}>
      <Badge color={on ? "green" : "gray"}>{t(on ? "admin.on" : "admin.off")}</Badge>
    </Row>
  );
  return (
    <Section title={t("tab")}>
      <Rows>
        {row("translation", translates)}
        {row("direct", direct_messages)}
      </Rows>
    </Section>
  );
}
