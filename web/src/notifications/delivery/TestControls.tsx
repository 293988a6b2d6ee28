import { Button, Text } from "@mantine/core";
import type { ReactNode } from "react";
import { useTranslation } from "react-i18next";
import { messageOf } from "../../core/api/errors";
import type { Test } from "./useTest";

export function TestButton({ test, ...props }: { test: Test; disabled?: boolean }) {
  const { t } = useTranslation("notifications");
  return (
    <Button variant="default" size="xs" loading={test.pending} onClick={test.send} {...props}>
      {t("test.send")}
    </Button>
  );
}

/** It is there while empty too, so that a screen reader announces the result. */
export function TestResult({ test }: { test: Test }) {
  const { t } = useTranslation("notifications");
  const reason = test.error ? messageOf(test.error) : test.result?.error;
  return (
    <div role="status">
      {reason && <Problem>{t("test.failed", { reason })}</Problem>}
      {test.result?.state === "sent" && (
        <Text size="sm" c="var(--mantine-color-text)" fw={500}>
          ✓ {t("test.sent")}
        </Text>
      )}
    </div>
  );
}

export function Problem({ children }: { children: ReactNode }) {
  return (
    <Text size="sm" c="var(--mantine-color-error)">
      {children}
    </Text>
  );
}
