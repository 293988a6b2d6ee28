import { useEffect, useState } from "react";
import { useTranslation } from "react-i18next";
import type { PropsOf } from "../../core/plugins/slots";
import { useRooms } from "../queries";
import { RoomSelect } from "./RoomSelect";
import { SeriesPreview, useSeriesPreview, weeksToSkip } from "./SeriesPreview";

/** The room of a new event, or of every date of a new series. */
export default function EventRoomField({ stretch, rrule, onChange }: PropsOf<"event.room">) {
  const { t } = useTranslation("rooms");
  const rooms = useRooms().data;
  const [room, setRoom] = useState<string | null>(null);
  const [waitlist, setWaitlist] = useState(false);
  const [start_date, end_date] = [stretch.start.toISO(), stretch.end.toISO()];
  const time_zone = stretch.start.zoneName;
  const preview = useSeriesPreview(
    room && start_date && end_date ? { room, start_date, end_date, rrule, time_zone } : null,
  );
  const weeks = preview.data;
  useEffect(() => {
    onChange({ room, room_waitlist: waitlist, room_skip_weeks: weeksToSkip(weeks, waitlist) });
  }, [room, waitlist, weeks, onChange]);

  if (!rooms?.length) return null;
  return (
    <>
      <RoomSelect
        rooms={rooms}
        placeholder={t("event.noRoom")}
        clearable
        clearButtonProps={{ "aria-label": t("event.noRoom") }}
        value={room}
        onChange={setRoom}
      />
      <SeriesPreview preview={preview} waitlist={waitlist} onWaitlist={setWaitlist} ofEvent />
    </>
  );
}
