import { Anchor, Button, Group, Stack, Text } from "@mantine/core";
import { Vote } from "lucide-react";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { Link } from "wouter";
import type { MessageProps } from "../../core/plugins/slots";
import { useDates } from "../../core/time/dates";
import { CardStandIn } from "../../core/ui/CardStandIn";
import { BookedRoom } from "./BookedRoom";
import PollDialog from "./PollDialog";
import classes from "./Polls.module.css";
import { endOf, StateBadge, Turnout, useFacts } from "./parts";
import { eventHref, type PollProps, usePoll } from "./queries";

const MOST_SHOWN = 3;

function Standing(props: PollProps) {
  const { t } = useTranslation("polls");
  const dates = useDates();
  const { time, best, options, step, answered } = props.poll;
  if (time) {
    return (
      <>
        <Anchor component={Link} href={eventHref(props)} fw={550}>
          {t("setFor", { time: dates.range(time, endOf(time, props.poll)) })}
        </Anchor>
        <BookedRoom {...props} />
      </>
    );
  }
  const leading = best.length > 0 ? best : step ? [] : options;
  const others = step ? 0 : options.length - Math.min(leading.length, MOST_SHOWN);
  return (
    <>
      {leading.length === 0 && <Text size="sm">{t("card.paint")}</Text>}
      {leading.slice(0, MOST_SHOWN).map((option) => (
        <Group key={option.time} gap="0 12px" align="flex-end">
          <Text size="sm" className={classes.when}>
            {dates.range(option.time, option.end_time)}
          </Text>
          <Turnout tally={option} of={answered} />
        </Group>
      ))}
      {others > 0 && (
        <Text size="sm" c="dimmed">
          {t("card.more", { count: others })}
        </Text>
      )}
    </>
  );
}

/** A poll in the chat, which follows the answers as they come and opens the ballot in place. */
export default function PollCard({ message, ...place }: MessageProps) {
  const { t } = useTranslation("polls");
  const id = message.card?.id ?? "";
  const { data: poll, isError } = usePoll(place, id, true);
  const facts = useFacts(useDates());
  const [opened, setOpened] = useState(false);
  if (!poll) return <CardStandIn text={message.text} failed={isError} />;
  const asks = poll.state === "open" && !poll.voted;
  return (
    <Stack gap={8} className={classes.card} role="group" aria-label={`${t("one")}: ${poll.title}`}>
      <Group gap={8} wrap="nowrap">
        <Vote size={18} color="var(--mantine-color-anchor)" />
        <Text fw={600} flex={1}>
          {poll.title}
        </Text>
        <StateBadge state={poll.state} />
      </Group>
      <Standing {...place} poll={poll} />
      <Group gap="xs" justify="space-between">
        <Text size="xs" c="dimmed" flex="1 1 160px">
          {facts(poll)}
        </Text>
        <Button size="xs" variant={asks ? "filled" : "default"} onClick={() => setOpened(true)}>
          {t(asks ? "card.answer" : "card.see")}
        </Button>
      </Group>
      {opened && <PollDialog {...place} id={id} onClose={() => setOpened(false)} />}
    </Stack>
  );
}
