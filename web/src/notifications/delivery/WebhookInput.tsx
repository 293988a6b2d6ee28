import { TextInput, type TextInputProps } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { SERVICES, type Service } from "../events";

export function WebhookInput({ service, ...props }: TextInputProps & { service: Service }) {
  const { t } = useTranslation("notifications");
  return (
    <TextInput
      label={t("webhook.address")}
      description={t(`webhook.find.${service}`)}
      placeholder={SERVICES[service].example}
      inputMode="url"
      autoComplete="off"
      spellCheck={false}
      {...props}
    />
  );
}
