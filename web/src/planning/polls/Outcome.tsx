import { Anchor, Group, Text } from "@mantine/core";
import { DoorOpen } from "lucide-react";
import { useTranslation } from "react-i18next";
import { Link } from "wouter";
import { useEvent } from "../../calendar/queries";
import { StatusBadge } from "../../rooms/StatusBadge";
import { eventHref, type PollProps } from "./queries";

/** What members see beside a decided poll's time: its room, and the way to its event. */
export function Outcome(props: PollProps) {
  const { t } = useTranslation("polls");
  const booking = useEvent(props, props.poll.event_id ?? "").data?.booking;
  return (
    <>
      {booking && (
        <Group gap={6} mr="auto">
          <DoorOpen size={16} />
          <Text>{booking.room_friendly}</Text>
          <StatusBadge {...booking} />
        </Group>
      )}
      <Anchor component={Link} href={eventHref(props)} size="sm" underline="always">
        {t("openEvent")}
      </Anchor>
    </>
  );
}
