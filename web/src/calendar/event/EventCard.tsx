import { Anchor, Group, Paper, Stack } from "@mantine/core";
import { CalendarDays } from "lucide-react";
import { Link } from "wouter";
import type { MessageProps } from "../../core/plugins/slots";
import { CardStandIn } from "../../core/ui/CardStandIn";
import { useEvent } from "../queries";
import { Facts } from "./EventDetails";
import { Replies } from "./Replies";

/** An event in the chat, which follows its changes and is answered in place. */
export default function EventCard({ message, group, topic }: MessageProps) {
  const { data: event, isError } = useEvent({ group, topic }, message.card?.id ?? "");
  if (!event) return <CardStandIn text={message.text} failed={isError} />;
  return (
    <Paper withBorder radius="lg" maw={520} my={4} p="sm" style={{ overflowWrap: "anywhere" }}>
      <Stack gap={8} role="group" aria-label={event.name}>
        <Group gap={8} wrap="nowrap">
          <CalendarDays size={18} color="var(--mantine-color-anchor)" />
          <Anchor
            component={Link}
            href={`~/groups/${group.gid}/topics/${topic.id}/calendar?event=${event.id}`}
            fw={600}
          >
            {event.name}
          </Anchor>
        </Group>
        <Facts event={event} />
        <Replies group={group} topic={topic} event={event} ofSeries={Boolean(event.rrule)} />
      </Stack>
    </Paper>
  );
}
