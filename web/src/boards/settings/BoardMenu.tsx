import { Checkbox, Menu, TextInput } from "@mantine/core";
import { useForm } from "@mantine/form";
import { Ellipsis, LogOut, Settings, Tag, Trash2 } from "lucide-react";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { useLocation } from "wouter";
import { api } from "../../core/api/client";
import { useAction } from "../../core/api/useAction";
import { FormDialog } from "../../core/forms/FormDialog";
import { useMe } from "../../core/session/useSession";
import { confirm } from "../../core/ui/confirm";
import { IconButton } from "../../core/ui/IconButton";
import { boardParams, SHOW_ALL } from "../paths";
import { useRights } from "../rights";
import { boardKey } from "../sync";
import type { Board, BoardState } from "../types";
import { LabelsDialog } from "./LabelsDialog";

function SettingsDialog({ board, onClose }: { board: Board; onClose: () => void }) {
  const { t } = useTranslation(["boards", "common"]);
  const form = useForm({
    initialValues: { name: board.name, membersEditAll: board.membersEditAll },
  });
  const save = useAction({
    run: () => api.PATCH("/v3/boards/{id}", { params: boardParams(board), body: form.getValues() }),
    refresh: [boardKey(board.id)],
    form,
    onSuccess: onClose,
  });
  return (
    <FormDialog
      title={t("menu.settings")}
      action={t("common:save")}
      pending={save.isPending}
      onSubmit={form.onSubmit(() => save.mutate())}
      onClose={onClose}
    >
      <TextInput label={t("common:name")} required data-autofocus {...form.getInputProps("name")} />
      {board.gid !== null && (
        <Checkbox
          label={t("menu.membersEditAll")}
          description={t("menu.membersEditAllHint")}
          {...form.getInputProps("membersEditAll", { type: "checkbox" })}
        />
      )}
    </FormDialog>
  );
}

export function BoardMenu({ state }: { state: BoardState }) {
  const { board } = state;
  const { t } = useTranslation(["boards", "common"]);
  const [, navigate] = useLocation();
  const [dialog, setDialog] = useState<"settings" | "labels" | null>(null);
  const { whyNotControl } = useRights(board);
  const path = { id: board.id, oid: useMe().oid };
  const exit = useAction({
    run: (how: "delete" | "leave") =>
      how === "delete"
        ? api.DELETE("/v3/boards/{id}", { params: boardParams(board) })
        : api.DELETE("/v3/boards/{id}/collabs/{oid}", { params: { path } }),
    onSuccess: () => navigate("/board", { state: SHOW_ALL }),
  });

  async function ask(how: "delete" | "leave") {
    const title = t(`menu.${how}`);
    const message = t(`menu.${how}Text`, { name: board.name });
    if (await confirm({ title, message, action: title, danger: true })) exit.mutate(how);
  }

  return (
    <>
      <Menu width={230}>
        <Menu.Target>
          <IconButton icon={Ellipsis} label={t("menu.label")} />
        </Menu.Target>
        <Menu.Dropdown>
          {whyNotControl && <Menu.Label>{whyNotControl}</Menu.Label>}
          <Menu.Item
            leftSection={<Settings size={15} />}
            disabled={!board.can.control}
            onClick={() => setDialog("settings")}
          >
            {t("menu.settings")}
          </Menu.Item>
          <Menu.Item
            leftSection={<Tag size={15} />}
            disabled={!board.can.editAllTasks}
            onClick={() => setDialog("labels")}
          >
            {t("field.labels")}
          </Menu.Item>
          <Menu.Item
            color="red"
            leftSection={<Trash2 size={15} />}
            disabled={!board.can.control}
            onClick={() => ask("delete")}
          >
            {t("menu.delete")}
          </Menu.Item>
          {board.accessRight && (
            <Menu.Item color="red" leftSection={<LogOut size={15} />} onClick={() => ask("leave")}>
              {t("menu.leave")}
            </Menu.Item>
          )}
        </Menu.Dropdown>
      </Menu>
      {dialog === "settings" && <SettingsDialog board={board} onClose={() => setDialog(null)} />}
      {dialog === "labels" && <LabelsDialog state={state} onClose={() => setDialog(null)} />}
    </>
  );
}
