import { Button, Menu } from "@mantine/core";
import { Download } from "lucide-react";
import { useTranslation } from "react-i18next";
import { FORMATS, type Sheet, useExport } from "./useExport";

export function ExportItems({ save }: { save: ReturnType<typeof useExport> }) {
  const { t } = useTranslation("transfer");
  return FORMATS.map((format) => (
    <Menu.Item
      key={format}
      leftSection={<Download size={14} />}
      onClick={() => save.mutate(format)}
    >
      {t(`exportAs.${format}`)}
    </Menu.Item>
  ));
}

export function ExportButton({ label, ...sheet }: Sheet & { label?: string }) {
  const { t } = useTranslation("transfer");
  const save = useExport(sheet);
  return (
    <Menu position="bottom-end">
      <Menu.Target>
        <Button
          size="xs"
          variant="default"
          leftSection={<Download size={14} />}
          loading={save.isPending}
        >
          {label ?? t("export")}
        </Button>
      </Menu.Target>
      <Menu.Dropdown>
        <ExportItems save={save} />
      </Menu.Dropdown>
    </Menu>
  );
}
