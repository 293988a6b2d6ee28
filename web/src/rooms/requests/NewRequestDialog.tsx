import { Alert, Group, MultiSelect, NumberInput, Select } from "@mantine/core";
import { useForm } from "@mantine/form";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { api, body } from "../../core/api/client";
import type { Schemas, Group as Team } from "../../core/api/types";
import { showError, useAction } from "../../core/api/useAction";
import { FormDialog } from "../../core/forms/FormDialog";
import { Markdown } from "../../core/ui/Markdown";
import { useGroups } from "../../groups/queries";
import { isPeriod, NO_TIMES } from "../PeriodInput";
import { AFFECTED, type Period, useRooms } from "../queries";
import { isSlotTaken, RequestFields, type RequestValues } from "./RequestFields";
import { SeriesPreview, useSeriesPreview } from "./SeriesPreview";

interface Props {
  room?: string;
  period?: Period;
  title?: string;
  /** The group that asks, if it is not the reader's to choose. */
  gid?: number;
  event?: Schemas["EventAddress"];
  onClose: () => void;
}

const mayAsk = ({ archived, roles }: Team) => !archived && roles.some((r) => r !== "observer");

export function NewRequestDialog({ room = "", period, title = "", gid, event, onClose }: Props) {
  const { t } = useTranslation("rooms");
  const rooms = useRooms().data ?? [];
  const groups = useGroups().data?.filter(mayAsk);
  const form = useForm<RequestValues>({
    initialValues: { room, title, description: "", ...(period ?? NO_TIMES) },
    onValuesChange: (now, before) => now.room !== before.room && setApprovers([]),
  });
  const [pickedGroup, setPickedGroup] = useState<string | null>(null);
  const [weeks, setWeeks] = useState<string | number>(1);
  const [approvers, setApprovers] = useState<string[]>([]);
  const { values } = form;
  const group = gid ?? (pickedGroup ? Number(pickedGroup) : groups?.[0]?.gid);
  const chosen = rooms.find(({ room_name }) => room_name === values.room);
  const wanted = isPeriod(values) ? { ...values, weeks: Number(weeks) || 1 } : null;
  const preview = useSeriesPreview(wanted);

  const send = useAction({
    run: (request: Schemas["NewBookingRequest"]) => body(api.POST("/requests", { body: request })),
    refresh: AFFECTED,
    success: t("request.sent"),
    onSuccess: onClose,
    onError(error) {
      if (!isSlotTaken(error)) showError(error, form);
      else if (preview.isEnabled) preview.refetch();
    },
  });

  function submit() {
    if (!wanted || group === undefined) return;
    const blocked = preview.data?.filter(({ code }) => code).map(({ week }) => week) ?? [];
    // With no week left, the server's refusal says why, and offers other times.
    const skip_weeks = blocked.length < wanted.weeks ? blocked : [];
    send.mutate({ ...wanted, group, approvers, skip_weeks, event });
  }

  return (
    <FormDialog
      title={t("request.new")}
      action={t("request.send")}
      size="lg"
      pending={send.isPending || preview.isFetching}
      onSubmit={form.onSubmit(submit)}
      onClose={onClose}
    >
      {group === undefined && groups && <Alert color="orange">{t("request.needsGroup")}</Alert>}
      <RequestFields form={form} rooms={rooms} attempt={send} />
      <Group align="flex-start" gap="sm">
        {gid === undefined && (
          <Select
            label={t("request.group")}
            flex="2 1 200px"
            required
            allowDeselect={false}
            data={groups?.map(({ gid, name }) => ({ value: String(gid), label: name }))}
            value={group === undefined ? null : String(group)}
            onChange={setPickedGroup}
          />
        )}
        {!event && (
          <NumberInput
            label={t("series.weeks")}
            description={t("series.weeksHint")}
            flex="1 1 160px"
            min={1}
            max={52}
            clampBehavior="strict"
            allowDecimal={false}
            hideControls
            value={weeks}
            onChange={setWeeks}
          />
        )}
      </Group>
      {preview.isEnabled && <SeriesPreview preview={preview} />}
      {chosen && chosen.approvers.length > 1 && (
        <MultiSelect
          label={t("request.approvers")}
          placeholder={approvers.length ? undefined : t("request.allApprovers")}
          data={chosen.approvers.map(({ username, name }) => ({ value: username, label: name }))}
          value={approvers}
          onChange={setApprovers}
        />
      )}
      {chosen?.house_rules && (
        <Alert color="gray" role="note" title={t("rules.house")}>
          <Markdown text={chosen.house_rules} />
        </Alert>
      )}
    </FormDialog>
  );
}
