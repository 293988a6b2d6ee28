import { Button, type ButtonProps } from "@mantine/core";
import { useClipboard } from "@mantine/hooks";
import { useTranslation } from "react-i18next";

/** Absent over plain HTTP, where a page cannot write to the clipboard. */
export function CopyButton({ value, children, ...props }: ButtonProps & { value: string }) {
  const { t } = useTranslation();
  const { copied, copy } = useClipboard();
  if (!isSecureContext) return null;
  return (
    <Button onClick={() => copy(value)} {...props}>
      {copied ? t("copied") : (children ?? t("copy"))}
    </Button>
  );
}
