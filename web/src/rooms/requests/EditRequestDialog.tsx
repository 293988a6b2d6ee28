import { Alert, Text } from "@mantine/core";
import { useForm } from "@mantine/form";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { api } from "../../core/api/client";
import { showError, useAction } from "../../core/api/useAction";
import { FormDialog } from "../../core/forms/FormDialog";
import { AFFECTED, type RoomRequest, useRooms } from "../queries";
import { isSlotTaken, RequestFields, type RequestValues } from "./RequestFields";

interface Props {
  request: RoomRequest;
  onClose: () => void;
}

export function EditRequestDialog({ request, onClose }: Props) {
  const { t } = useTranslation(["rooms", "common"]);
  const rooms = useRooms().data ?? [];
  const [{ id, room, title, description, start_date, end_date }] = useState(request);
  const initialValues = { room, title, description, start_date, end_date };
  const form = useForm<RequestValues>({ initialValues });
  // Sending only what was touched leaves alone what someone else has changed meanwhile.
  const changes = Object.fromEntries(
    Object.entries(form.values).filter(([field]) => form.isDirty(field)),
  );
  const moves = ["room", "start_date", "end_date"].some((field) => field in changes);
  const save = useAction({
    run: () => api.PATCH("/requests/{id}", { params: { path: { id } }, body: changes }),
    refresh: AFFECTED,
    onSuccess: onClose,
    onError: (error) => isSlotTaken(error) || showError(error, form),
  });
  return (
    <FormDialog
      title={t("request.edit")}
      action={t("common:save")}
      size="lg"
      pending={save.isPending}
      onSubmit={form.onSubmit(() => (form.isDirty() ? save.mutate() : onClose()))}
      onClose={onClose}
    >
      <RequestFields form={form} rooms={rooms} attempt={save} />
      {request.series && (
        <Text size="sm" c="dimmed">
          {t("series.editHint")}
        </Text>
      )}
      {moves && request.status !== "pending" && (
        <Alert color="orange">{t("request.backToPending")}</Alert>
      )}
    </FormDialog>
  );
}
