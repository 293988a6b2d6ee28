import { Anchor } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { Link } from "wouter";

export default function ForgotLink() {
  const { t } = useTranslation("recovery");
  return (
    <Anchor component={Link} href="/forgot-password" size="sm" mx="auto">
      {t("forgot.link")}
    </Anchor>
  );
}
