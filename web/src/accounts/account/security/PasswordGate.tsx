import { Container } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { Page } from "../../../core/layout/Page";
import { Section } from "../../../core/layout/Section";
import { PasswordForm } from "./PasswordForm";

export default function PasswordGate() {
  const { t } = useTranslation("account");
  return (
    <Page title={t("gate.password")} width="full">
      <Container size={460} w="100%" px={0}>
        <Section title={t("password.title")} description={t("gate.passwordText")}>
          <PasswordForm />
        </Section>
      </Container>
    </Page>
  );
}
