import { Anchor, Button, Divider, Group, Modal, Stack, Text } from "@mantine/core";
import { Bell, Clock, DoorOpen, type LucideIcon, MapPin, Repeat } from "lucide-react";
import type { ReactNode } from "react";
import { useTranslation } from "react-i18next";
import { Link } from "wouter";
import { Slot } from "../../core/plugins/Slot";
import { useInView } from "../../core/shell/inView";
import { useDates } from "../../core/time/dates";
import { Guarded } from "../../core/ui/Guarded";
import { Markdown } from "../../core/ui/Markdown";
import { useReturnFocus } from "../../core/ui/useReturnFocus";
import { topicHref } from "../../groups/queries";
import { StatusBadge } from "../../rooms/StatusBadge";
import { useWhyNotDelete, useWhyNotPlan } from "../access";
import type { EventProps } from "../queries";
import { useWording } from "../wording";
import { Replies } from "./Replies";

function Fact({ icon: Icon, children }: { icon: LucideIcon; children: ReactNode }) {
  return (
    <Group gap={10} wrap="nowrap" align="flex-start">
      <Icon size={16} color="var(--mantine-color-dimmed)" style={{ marginTop: 3 }} />
      <Text component="div" miw={0}>
        {children}
      </Text>
    </Group>
  );
}

export function Facts({ event }: Pick<EventProps, "event">) {
  const { t } = useTranslation("calendar");
  const wording = useWording();
  const [mine, theirs] = [useDates(), useDates(event.time_zone)];
  const { booking, location, reminders, rrule, time, end_time } = event;
  const elsewhere = !event.all_day && theirs.time(time) !== mine.time(time);
  const leftBehind = booking && (booking.start_date !== time || booking.end_date !== end_time);
  return (
    <Stack gap={6}>
      <Fact icon={Clock}>
        {wording.when(event)}
        {elsewhere && (
          <Text c="dimmed" size="sm">
            {t("event.inZone", { time: theirs.time(time), zone: theirs.zone.replaceAll("_", " ") })}
          </Text>
        )}
      </Fact>
      {rrule && <Fact icon={Repeat}>{wording.repeats(event)}</Fact>}
      {location && <Fact icon={MapPin}>{location}</Fact>}
      {booking && (
        <Fact icon={DoorOpen}>
          <Anchor component={Link} href={`/requests/${booking.id}`} mr={8}>
            {booking.room_friendly}
          </Anchor>
          <StatusBadge {...booking} />
          {leftBehind && (
            <Text c="dimmed" size="sm">
              {t("event.roomElsewhen", { time: mine.range(booking.start_date, booking.end_date) })}
            </Text>
          )}
        </Fact>
      )}
      {reminders.length > 0 && (
        <Fact icon={Bell}>{wording.list(reminders.map(wording.reminder))}</Fact>
      )}
    </Stack>
  );
}

interface Props extends EventProps {
  onClose: () => void;
  onEdit: () => void;
  onDelete: () => void;
}

export function EventDetails({ onClose, onEdit, onDelete, ...props }: Props) {
  const { t } = useTranslation(["calendar", "common"]);
  const { event } = props;
  const whyNotEdit = useWhyNotPlan(props);
  const whyNotDelete = useWhyNotDelete(props);
  useReturnFocus();
  useInView(`${topicHref(props.group.gid, props.topic.id)}/calendar?event=${event.id}`);
  const author = event.username ? event.author_name : t("common:deletedUser");
  return (
    <Modal
      opened
      title={event.name}
      size={480}
      onClose={onClose}
      style={{ overflowWrap: "anywhere" }}
    >
      <Stack gap="sm">
        <Facts event={event} />
        <Slot name="event.details" props={props} />
        {event.description && <Markdown text={event.description} />}
        <Divider />
        <Replies {...props} />
        <Divider />
        <Group gap="xs">
          <Text c="dimmed" size="sm" flex={1}>
            {t("event.by", { name: author })}
          </Text>
          <Guarded reason={whyNotDelete}>
            <Button variant="default" onClick={onDelete}>
              {t("common:delete")}
            </Button>
          </Guarded>
          <Guarded reason={whyNotEdit}>
            <Button variant="default" onClick={onEdit}>
              {t("common:edit")}
            </Button>
          </Guarded>
        </Group>
      </Stack>
    </Modal>
  );
}
