import { Button, Group, Notification } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { outdated } from "./start";

/** It never reloads by itself: someone may be in the middle of a form. */
export function UpgradePrompt() {
  const { t } = useTranslation();
  if (!outdated.useValue()) return null;
  return (
    <Notification
      withBorder
      closeButtonProps={{ "aria-label": t("close") }}
      onClose={() => outdated.set(false)}
    >
      <Group justify="space-between" gap="xs">
        {t("upgrade.ready")}
        <Button size="compact-sm" onClick={() => location.reload()}>
          {t("upgrade.reload")}
        </Button>
      </Group>
    </Notification>
  );
}
