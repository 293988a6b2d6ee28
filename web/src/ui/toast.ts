import { notifications } from "@mantine/notifications";
import i18next from "i18next";
import { messageOf } from "../api/errors";

function show(message: string, color: string, autoClose: number) {
  const closeButtonProps = { "aria-label": i18next.t("close") };
  notifications.show({ message, color, autoClose, closeButtonProps, withBorder: true });
}

export const toast = {
  success: (message: string) => show(message, "teal", 4_000),
  /** Takes a sentence, or whatever was thrown. */
  error: (error: unknown) =>
    show(typeof error === "string" ? error : messageOf(error), "red", 8_000),
};
