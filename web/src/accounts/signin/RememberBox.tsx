import { Checkbox } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { useRemember } from "./useRemember";

export function RememberBox() {
  const { t } = useTranslation("signin");
  const { offered, remember, choose } = useRemember();
  if (!offered) return null;
  return (
    <Checkbox
      label={t("remember")}
      checked={remember}
      onChange={(event) => choose(event.currentTarget.checked)}
    />
  );
}
