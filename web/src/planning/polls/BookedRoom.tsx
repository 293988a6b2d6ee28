import { Anchor, Group } from "@mantine/core";
import { DoorOpen } from "lucide-react";
import { Link } from "wouter";
import { useEvent } from "../../calendar/queries";
import { requestHref } from "../../rooms/queries";
import { StatusBadge } from "../../rooms/StatusBadge";
import type { PollProps } from "./queries";

/** The room of a decided poll's event, and how its request stands. */
export function BookedRoom(props: PollProps) {
  const booking = useEvent(props, props.poll.event_id ?? "").data?.booking;
  if (!booking) return null;
  return (
    <Group gap={6} mr="auto">
      <DoorOpen size={16} />
      <Anchor component={Link} href={requestHref(booking.id)} underline="always">
        {booking.room_friendly}
      </Anchor>
      <StatusBadge {...booking} />
    </Group>
  );
}
