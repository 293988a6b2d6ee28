import { Checkbox, NativeSelect, Text } from "@mantine/core";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { AFTER_A_CHANGE } from "../../../calendar/queries";
import { api } from "../../../core/api/client";
import { showError, useAction } from "../../../core/api/useAction";
import { FormDialog } from "../../../core/forms/FormDialog";
import { useDates } from "../../../core/time/dates";
import { useRooms } from "../../../rooms/queries";
import {
  SeriesPreview,
  useSeriesPreview,
  weeksToSkip,
} from "../../../rooms/requests/SeriesPreview";
import { endOf } from "../parts";
import { keyOf, POLL, type PollProps, pathOf } from "../queries";

const REMINDER_MINUTES = 30;

export function DecideDialog({
  time,
  onClose,
  ...props
}: PollProps & { time: string; onClose: () => void }) {
  const { t } = useTranslation("polls");
  const { poll } = props;
  const dates = useDates();
  const end = new Date(endOf(time, poll)).toISOString();
  const free = useRooms({ after: time, before: end });
  const [room, setRoom] = useState("");
  const [weekly, setWeekly] = useState(false);
  const [waitlist, setWaitlist] = useState(false);
  const series = {
    room,
    start_date: time,
    end_date: end,
    rrule: "FREQ=WEEKLY",
    time_zone: dates.zone,
  };
  const preview = useSeriesPreview(weekly ? series : null);
  const decide = useAction({
    run: () =>
      api.POST(`${POLL}/decide`, {
        ...pathOf(props),
        body: {
          time,
          room: room || null,
          reminders: [REMINDER_MINUTES],
          weekly,
          room_waitlist: weekly && waitlist,
          room_skip_weeks: weeksToSkip(preview.data, waitlist),
        },
      }),
    refresh: [keyOf(props), ...AFTER_A_CHANGE],
    onSuccess: onClose,
    onError(error) {
      showError(error);
      setRoom("");
      free.refetch();
    },
  });

  const rooms =
    free.data?.toSorted((one, other) => (one.capacity ?? 0) - (other.capacity ?? 0)) ?? [];
  const those = (fitting: boolean) =>
    rooms
      .filter(({ capacity }) => (capacity ?? 0) >= poll.seats === fitting)
      .map(({ room_name: value, friendly_name: name, capacity: count }) => ({
        value,
        label: count ? t("room.seats", { name, count }) : name,
      }));
  const groups = [
    { group: t("room.fitting", { number: poll.seats }), items: those(true) },
    { group: t("room.others"), items: those(false) },
  ];
  return (
    <FormDialog
      title={t("decide.title")}
      action={t("decide.action")}
      pending={decide.isPending || preview.isFetching}
      onSubmit={(submission) => {
        submission.preventDefault();
        decide.mutate();
      }}
      onClose={onClose}
    >
      <Text fw={600}>{dates.range(time, end)}</Text>
      <Text c="dimmed" size="sm">
        {t("decide.text")}
      </Text>
      <Checkbox
        label={t("decide.weekly")}
        checked={weekly}
        onChange={({ currentTarget }) => setWeekly(currentTarget.checked)}
      />
      {rooms.length > 0 && (
        <NativeSelect
          label={t("room.label")}
          value={room}
          data={[
            { value: "", label: t("room.without") },
            ...groups.filter(({ items }) => items.length > 0),
          ]}
          onChange={({ currentTarget }) => setRoom(currentTarget.value)}
        />
      )}
      <SeriesPreview preview={preview} waitlist={waitlist} onWaitlist={setWaitlist} ofEvent />
    </FormDialog>
  );
}
