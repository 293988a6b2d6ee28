import { Group, Text } from "@mantine/core";
import { DoorOpen } from "lucide-react";
import { useEvent } from "../../calendar/queries";
import { StatusBadge } from "../../rooms/StatusBadge";
import type { PollProps } from "./queries";

/** The room of a decided poll's event, and how its request stands. */
export function BookedRoom(props: PollProps) {
  const booking = useEvent(props, props.poll.event_id ?? "").data?.booking;
  if (!booking) return null;
  return (
    <Group gap={6} mr="auto">
      <DoorOpen size={16} />
      <Text>{booking.room_friendly}</Text>
      <StatusBadge {...booking} />
    </Group>
  );
}
