import { type UseFormReturnType, useForm } from "@mantine/form";
import type { Times } from "../PeriodInput";
import type { Room } from "../queries";

type Optional = number | string;

interface RoomValues {
  room_name: string;
  friendly_name: string;
  capacity: Optional;
  needs_tcard: boolean;
  time_zone: string;
  house_rules: string;
  opening_hours: Room["opening_hours"];
  closed_periods: (Times & { reason: string })[];
  max_minutes: Optional;
  max_days_ahead: Optional;
  max_pending_per_group: Optional;
  features: string[];
  auto_approve: boolean;
  buffer_minutes: Optional;
  check_in_minutes: Optional;
}

export type RoomForm = UseFormReturnType<RoomValues>;

/** A time field has no 24:00. Closing at 00:00 means the same: at the end of that day. */
const onTheClock = (time: string) => (time === "24:00" ? "00:00" : time);

export function useRoomForm(room: Partial<Room> & { time_zone: string }): RoomForm {
  return useForm<RoomValues>({
    initialValues: {
      room_name: room.room_name ?? "",
      friendly_name: room.friendly_name ?? "",
      capacity: room.capacity ?? "",
      needs_tcard: room.needs_tcard ?? true,
      time_zone: room.time_zone,
      house_rules: room.house_rules ?? "",
      opening_hours: (room.opening_hours ?? []).map((hours) => ({
        ...hours,
        closes: onTheClock(hours.closes),
      })),
      closed_periods: room.closed_periods ?? [],
      max_minutes: room.max_minutes ?? "",
      max_days_ahead: room.max_days_ahead ?? "",
      max_pending_per_group: room.max_pending_per_group ?? 10,
      features: room.features ?? [],
      auto_approve: room.auto_approve ?? false,
      buffer_minutes: room.buffer_minutes || "",
      check_in_minutes: room.check_in_minutes ?? "",
    },
  });
}

/** The form's values as the API takes them: an empty number is no limit. */
export function roomBody(values: RoomValues) {
  const limit = (value: Optional) => (value === "" ? null : Number(value));
  return {
    ...values,
    capacity: limit(values.capacity),
    max_minutes: limit(values.max_minutes),
    max_days_ahead: limit(values.max_days_ahead),
    max_pending_per_group: Number(values.max_pending_per_group),
    buffer_minutes: Number(values.buffer_minutes),
    check_in_minutes: limit(values.check_in_minutes),
    closed_periods: values.closed_periods.map(({ start_date, end_date, reason }) => ({
      start_date: start_date ?? "",
      end_date: end_date ?? "",
      reason,
    })),
  };
}
