import { Button } from "@mantine/core";
import { Download } from "lucide-react";
import { useTranslation } from "react-i18next";
import { type Sheet, useExport } from "./useExport";

export function ExportButton({ label, ...sheet }: Sheet & { label?: string }) {
  const { t } = useTranslation("transfer");
  const save = useExport(sheet);
  return (
    <Button
      size="xs"
      variant="default"
      leftSection={<Download size={14} />}
      loading={save.isPending}
      onClick={() => save.mutate()}
    >
      {label ?? t("export")}
    </Button>
  );
}
