import { Text } from "@mantine/core";
import { modals } from "@mantine/modals";
import i18next from "i18next";
import type { ReactNode } from "react";

interface Question {
  title: string;
  message: ReactNode;
  /** The verb on the button, such as "Delete group". */
  action: string;
  danger?: boolean;
}

/** Asks before acting: `if (await confirm({...})) remove.mutate()`. Enter alone cancels. */
export function confirm({ title, message, action, danger }: Question): Promise<boolean> {
  return new Promise((resolve) => {
    modals.openConfirmModal({
      title,
      children: <Text component="div">{message}</Text>,
      labels: { confirm: action, cancel: i18next.t("cancel") },
      confirmProps: { color: danger ? "red" : undefined },
      cancelProps: { "data-autofocus": true },
      onConfirm: () => resolve(true),
      onClose: () => resolve(false),
    });
  });
}
