import { Group, NumberInput, TextInput } from "@mantine/core";
import { useForm } from "@mantine/form";
import { useTranslation } from "react-i18next";
import { api } from "../../core/api/client";
import { useAction } from "../../core/api/useAction";
import { FormDialog } from "../../core/forms/FormDialog";
import { NO_COLOR } from "../marks";
import { boardParams } from "../paths";
import { boardKey } from "../sync";
import type { BoardState, Status } from "../types";

interface Props {
  state: BoardState;
  /** Without one, the dialog adds a status. */
  status?: Status;
  onClose: () => void;
}

export function StatusDialog({ state: { board }, status, onClose }: Props) {
  const { t } = useTranslation(["boards", "common"]);
  const form = useForm({
    initialValues: {
      name: status?.name ?? "",
      description: status?.description ?? "",
      color: status?.color ?? NO_COLOR,
      limit: status?.limit ?? ("" as number | string),
    },
  });
  const save = useAction({
    run({ limit, ...values }: typeof form.values) {
      const body = { ...values, limit: limit === "" ? null : Number(limit) };
      if (!status)
        return api.POST("/v3/boards/{id}/statuses", { params: boardParams(board), body });
      const params = { path: { id: board.id, sid: status.id } };
      return api.PUT("/v3/boards/{id}/statuses/{sid}", { params, body });
    },
    refresh: [boardKey(board.id)],
    form,
    onSuccess: onClose,
  });
  return (
    <FormDialog
      title={status ? t("status.edit", { name: status.name }) : t("status.add")}
      action={t("common:save")}
      pending={save.isPending}
      onSubmit={form.onSubmit((values) => save.mutate(values))}
      onClose={onClose}
    >
      <Group gap="sm" align="flex-start" wrap="nowrap">
        <TextInput
          label={t("common:name")}
          required
          flex={1}
          data-autofocus
          {...form.getInputProps("name")}
        />
        <TextInput type="color" label={t("status.color")} w={64} {...form.getInputProps("color")} />
      </Group>
      <TextInput label={t("common:description")} {...form.getInputProps("description")} />
      <NumberInput
        label={t("status.limit")}
        description={t("status.limitHint")}
        min={1}
        allowDecimal={false}
        allowNegative={false}
        hideControls
        {...form.getInputProps("limit")}
      />
    </FormDialog>
  );
}
