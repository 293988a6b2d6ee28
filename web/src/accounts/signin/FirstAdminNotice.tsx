import { Alert, Code, Text } from "@mantine/core";
import { ShieldPlus } from "lucide-react";
import { useTranslation } from "react-i18next";

/** The first admin needs what only the operator has, so that no stranger can claim a new site. */
export function FirstAdminNotice() {
  const { t } = useTranslation("signin");
  return (
    <Alert
      role="note"
      icon={<ShieldPlus size={18} />}
      title={t("firstAdmin.title")}
      maw={400}
      w="100%"
    >
      <Text size="sm">{t("firstAdmin.text")}</Text>
      <Code block my="xs" style={{ whiteSpace: "pre-wrap" }}>
        weschedule admin create USERNAME --email ADDRESS --name "FULL NAME"
      </Code>
      <Text size="sm">{t("firstAdmin.then")}</Text>
    </Alert>
  );
}
