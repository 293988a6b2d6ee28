import { NativeSelect, Text } from "@mantine/core";
import { useForm } from "@mantine/form";
import { useTranslation } from "react-i18next";
import { api } from "../../core/api/client";
import { useAction } from "../../core/api/useAction";
import { FormDialog } from "../../core/forms/FormDialog";
import { statusName, statusOptions } from "../marks";
import { boardKey } from "../sync";
import type { BoardState, Status } from "../types";

interface Props {
  state: BoardState;
  status: Status;
  onClose: () => void;
}

export function DeleteStatusDialog({ state: { board, statuses }, status, onClose }: Props) {
  const { t } = useTranslation(["boards", "common"]);
  const others = statuses.filter(({ id }) => id !== status.id);
  const count = status.taskCount + status.archivedCount;
  const form = useForm({ initialValues: { status: others[0]?.id ?? "" } });
  const path = { id: board.id, sid: status.id, to: form.values.status };
  const remove = useAction({
    run: () =>
      count > 0
        ? api.DELETE("/v3/boards/{id}/statuses/{sid}/{to}", { params: { path } })
        : api.DELETE("/v3/boards/{id}/statuses/{sid}", { params: { path } }),
    refresh: [boardKey(board.id)],
    form,
  });
  return (
    <FormDialog
      title={t("status.delete", { name: statusName(status.name) })}
      action={t(count > 0 ? "status.moveAndDelete" : "common:delete")}
      pending={remove.isPending}
      onSubmit={form.onSubmit(() => remove.mutate())}
      onClose={onClose}
    >
      <Text>{count > 0 ? t("status.inUse", { count }) : t("status.unused")}</Text>
      {count > 0 && (
        <NativeSelect
          label={t("status.moveTo")}
          data={statusOptions(others)}
          {...form.getInputProps("status")}
        />
      )}
    </FormDialog>
  );
}
