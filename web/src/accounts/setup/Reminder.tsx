import { Button, Group } from "@mantine/core";
import { useLocalStorage } from "@mantine/hooks";
import { useTranslation } from "react-i18next";
import { Link } from "wouter";
import { Section } from "../../core/layout/Section";
import { needsAttention, SETUP_PATH, useSetup } from "./queries";

/** Leads an admin from Home to what is not set up. Once hidden, it returns only for a new finding. */
export default function Reminder() {
  const { t, i18n } = useTranslation("setup");
  const open = useSetup().data?.checks.filter(needsAttention) ?? [];
  const [hidden, hide] = useLocalStorage<string[]>({
    key: "weschedule.setup.hidden",
    defaultValue: [],
    getInitialValueInEffect: false,
  });
  const findings = open.map(({ subject, state }) => `${subject}.${state}`);
  if (findings.every((one) => hidden.includes(one))) return null;
  const subjects = new Intl.ListFormat(i18n.language).format(
    open.map(({ subject }) => t(`${subject}.title`).toLocaleLowerCase(i18n.language)),
  );
  return (
    <Section title={t("reminder.title")} description={t("reminder.text", { subjects })}>
      <Group gap="xs">
        <Button component={Link} href={SETUP_PATH} size="xs">
          {t("reminder.open")}
        </Button>
        <Button variant="default" size="xs" onClick={() => hide(findings)}>
          {t("reminder.hide")}
        </Button>
      </Group>
    </Section>
  );
}
