import { Alert, Checkbox, Group, MultiSelect, NumberInput, Select } from "@mantine/core";
import { useForm } from "@mantine/form";
import { useEffect, useState } from "react";
import { useTranslation } from "react-i18next";
import { api, body } from "../../core/api/client";
import type { Schemas, Group as Team } from "../../core/api/types";
import { showError, useAction } from "../../core/api/useAction";
import { FormDialog } from "../../core/forms/FormDialog";
import { Markdown } from "../../core/ui/Markdown";
import { toast } from "../../core/ui/toast";
import { useGroups } from "../../groups/queries";
import { isPeriod, NO_TIMES } from "../PeriodInput";
import { AFFECTED, type Period, useRooms } from "../queries";
import { isSlotTaken, RequestFields, type RequestValues } from "./RequestFields";
import { MOST_WEEKS, SeriesPreview, useSeriesPreview, weeksToSkip } from "./SeriesPreview";

interface Props {
  room?: string;
  period?: Period;
  title?: string;
  /** The group that asks, if it is not the reader's to choose. */
  gid?: number;
  event?: Schemas["EventAddress"];
  /** Whether that event has later dates. */
  repeats?: boolean;
  onClose: () => void;
}

const mayAsk = ({ archived, roles }: Team) => !archived && roles.some((r) => r !== "observer");

export default function NewRequestDialog({
  room = "",
  period,
  title = "",
  gid,
  event,
  repeats = false,
  onClose,
}: Props) {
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
  const [everyDate, setEveryDate] = useState(repeats);
  const [waitlist, setWaitlist] = useState(false);
  const { values, setFieldValue } = form;
  const onlyRoom = rooms.length === 1 && rooms[0]?.room_name;
  useEffect(() => {
    if (onlyRoom && !values.room) setFieldValue("room", onlyRoom);
  }, [onlyRoom, values.room, setFieldValue]);
  const group = gid ?? (pickedGroup ? Number(pickedGroup) : groups?.[0]?.gid);
  const chosen = rooms.find(({ room_name }) => room_name === values.room);
  const times = isPeriod(values) && {
    room: values.room,
    start_date: values.start_date,
    end_date: values.end_date,
    weeks: Number(weeks) || 1,
  };
  const wanted = times &&
    group !== undefined && { ...times, group, event, repeat_with_event: everyDate };
  const preview = useSeriesPreview(wanted || null);

  const send = useAction({
    run: (request: Schemas["NewBookingRequest"]) => body(api.POST("/requests", { body: request })),
    refresh: AFFECTED,
    onSuccess({ status, waitlisted }) {
      if (waitlisted) toast.success(t("waitlist.joined"));
      else toast.success(t(status === "pending" ? "request.sent" : "request.booked"));
      onClose();
    },
    onError(error) {
      if (isSlotTaken(error)) preview.refetch();
      else showError(error, form);
    },
  });

  function submit() {
    const skip_weeks = weeksToSkip(preview.data, waitlist);
    if (wanted) send.mutate({ ...values, ...wanted, approvers, skip_weeks, waitlist });
  }

  const isSeries = everyDate || Number(weeks) > 1;
  const prospects = (
    <SeriesPreview
      preview={preview}
      waitlist={waitlist}
      onWaitlist={setWaitlist}
      ofEvent={Boolean(event)}
      refused={isSlotTaken(send.error)}
    />
  );
  return (
    <FormDialog
      title={t("request.new")}
      action={t(chosen?.auto_approve && !waitlist ? "request.book" : "request.send")}
      size="lg"
      pending={send.isPending || (preview.isFetching && isSeries)}
      onSubmit={form.onSubmit(submit)}
      onClose={onClose}
    >
      {group === undefined && groups && <Alert color="orange">{t("request.needsGroup")}</Alert>}
      <RequestFields form={form} rooms={rooms} attempt={send}>
        {!isSeries && prospects}
      </RequestFields>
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
            max={MOST_WEEKS}
            clampBehavior="strict"
            allowDecimal={false}
            hideControls
            value={weeks}
            onChange={setWeeks}
          />
        )}
      </Group>
      {repeats && (
        <Checkbox
          label={t("event.everyDate")}
          checked={everyDate}
          onChange={({ currentTarget }) => setEveryDate(currentTarget.checked)}
        />
      )}
      {isSeries && prospects}
      {chosen && !chosen.auto_approve && chosen.approvers.length > 1 && (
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
