import { Anchor, Notification } from "@mantine/core";
import { lazy } from "react";
import { useTranslation } from "react-i18next";
import { UpgradePrompt } from "../install/UpgradePrompt";
import { openQuestion } from "../ui/confirm";
import { Deferred } from "../ui/Deferred";
import { dismiss, toasts } from "../ui/toast";
import classes from "./Frame.module.css";

const ConfirmDialog = lazy(() => import("./ConfirmDialog"));

/** Shows what `confirm` and `toast` ask for. Toasts load eagerly, to report a lost connection. */
export function Overlays() {
  const { t } = useTranslation();
  const question = openQuestion.useValue();
  return (
    <>
      <Deferred>{question && <ConfirmDialog {...question} />}</Deferred>
      <div className={classes.toasts}>
        <UpgradePrompt />
        {toasts.useValue().map((shown) => (
          <Notification
            key={shown.message}
            color={shown.failed ? "red" : "teal"}
            role={shown.action ? "status" : "alert"}
            withBorder
            closeButtonProps={{ "aria-label": t("close") }}
            onClose={() => dismiss(shown)}
          >
            {shown.message}
            {shown.action && (
              <Anchor
                component="button"
                inherit
                fw={600}
                ml="sm"
                onClick={() => {
                  dismiss(shown);
                  shown.action?.run();
                }}
              >
                {shown.action.label}
              </Anchor>
            )}
          </Notification>
        ))}
      </div>
    </>
  );
}
