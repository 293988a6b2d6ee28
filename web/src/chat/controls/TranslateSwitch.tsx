import { Switch } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { useTranslating } from "../useView";

export default function TranslateSwitch() {
  const { t } = useTranslation("chat");
  const [language, setWanted] = useTranslating();
  return (
    <Switch
      size="xs"
      label={t("translate.toggle")}
      checked={language !== null}
      onChange={({ currentTarget }) => setWanted(currentTarget.checked)}
    />
  );
}
