import { TextInput } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { useLocation } from "wouter";
import { api, body } from "../../core/api/client";
import { useAction } from "../../core/api/useAction";
import { FormDialog } from "../../core/forms/FormDialog";
import { useDates } from "../../core/time/dates";
import { AFFECTED, roomHref, useRooms } from "../queries";
import { BasicFields } from "./RoomFields";
import { roomBody, useRoomForm } from "./roomForm";

export function NewRoomDialog({ onClose }: { onClose: () => void }) {
  const { t } = useTranslation(["rooms", "common"]);
  const [, navigate] = useLocation();
  // Where no door has a card reader, bookings would wait for a card that nobody can give.
  const needs_tcard = useRooms().data?.some((room) => room.needs_tcard) ?? false;
  const form = useRoomForm({ time_zone: useDates().zone, needs_tcard });
  const create = useAction({
    run: () => body(api.POST("/rooms", { body: roomBody(form.values) })),
    refresh: AFFECTED,
    form,
    onSuccess: ({ room_name }) => navigate(`${roomHref(room_name)}/settings`),
  });
  return (
    <FormDialog
      title={t("room.add")}
      action={t("common:create")}
      pending={create.isPending}
      onSubmit={form.onSubmit(() => create.mutate())}
      onClose={onClose}
    >
      <TextInput
        label={t("room.number")}
        description={t("room.numberHint")}
        required
        data-autofocus
        {...form.getInputProps("room_name")}
      />
      <BasicFields form={form} />
    </FormDialog>
  );
}
