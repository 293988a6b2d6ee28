import { Menu } from "@mantine/core";
import { FileSpreadsheet, Upload } from "lucide-react";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { boardKey } from "../boards/sync";
import type { Board } from "../boards/types";
import { api } from "../core/api/client";
import { IconButton } from "../core/ui/IconButton";
import { ExportItems } from "./ExportButton";
import { ImportDialog } from "./ImportDialog";
import { useExport } from "./useExport";
import type { Destination } from "./useImport";

/** A menu, because a board's toolbar has little room. */
export default function BoardTransfer({ board: { id, name, can } }: { board: Board }) {
  const { t } = useTranslation("transfer");
  const [open, setOpen] = useState(false);
  const save = useExport({ path: `/v3/boards/${id}/export`, name: t("tasks.filename", { name }) });
  const to: Destination = {
    kind: "tasks",
    send: (query) => api.POST("/v3/boards/{id}/import", { params: { path: { id }, query } }),
    refresh: boardKey(id),
  };
  return (
    <>
      <Menu position="bottom-end">
        <Menu.Target>
          <IconButton icon={FileSpreadsheet} label={t("tasks.menu")} loading={save.isPending} />
        </Menu.Target>
        <Menu.Dropdown>
          <Menu.Item
            leftSection={<Upload size={14} />}
            disabled={!can.editAllTasks}
            onClick={() => setOpen(true)}
          >
            {t(can.editAllTasks ? "tasks.title" : "tasks.cannot")}
          </Menu.Item>
          <ExportItems save={save} />
        </Menu.Dropdown>
      </Menu>
      {open && <ImportDialog to={to} onClose={() => setOpen(false)} />}
    </>
  );
}
