import { Badge } from "@mantine/core";
import { useTranslation } from "react-i18next";
import type { AccountProps } from "../account/queries";

export function AccountBadges({ account }: AccountProps) {
  const { t } = useTranslation("admin");
  return (
    <>
      {account.roles.map((role) => (
        <Badge key={role} color={role === "admin" ? undefined : "gray"}>
          {t(`roles.${role}`)}
        </Badge>
      ))}
      {!account.active && <Badge color="red">{t("people.suspended")}</Badge>}
    </>
  );
}
