import { Anchor, Button, Group, Stack, Text } from "@mantine/core";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { Link } from "wouter";
import { api } from "../../core/api/client";
import { useAction } from "../../core/api/useAction";
import type { TopicProps } from "../../core/plugins/slots";
import { useInView } from "../../core/shell/inView";
import { useDates } from "../../core/time/dates";
import { Loaded } from "../../core/ui/states";
import { useGroupAccess } from "../../groups/access";
import { topicHref } from "../../groups/queries";
import { BookedRoom } from "./BookedRoom";
import { Ballot } from "./ballot/Ballot";
import { type BallotDraft, useBallotDraft } from "./ballot/useBallotDraft";
import { Heading } from "./Heading";
import { DecideDialog } from "./organising/DecideDialog";
import { OrganiserControls } from "./organising/OrganiserControls";
import classes from "./Polls.module.css";
import { eventHref, keyOf, POLL, type PollProps, pathOf, usePoll } from "./queries";
import { Voters } from "./Voters";

function Confirm({ draft, ...props }: PollProps & { draft: BallotDraft }) {
  const { t } = useTranslation("polls");
  const write = useAction({
    run: (votes: ReturnType<BallotDraft["votes"]> | null) =>
      votes
        ? api.PUT(`${POLL}/votes`, { ...pathOf(props), body: { votes } })
        : api.DELETE(`${POLL}/votes`, pathOf(props)),
    refresh: [keyOf(props)],
  });
  const unconfirmed = draft.touched ? "ballot.changed" : "ballot.filled";
  return (
    <Group className={classes.confirm} gap="xs">
      <Text size="sm" flex="1 1 160px" role="status">
        {t(draft.counts ? "ballot.counts" : unconfirmed)}{" "}
        {draft.counts && (
          <Anchor
            component="button"
            inherit
            underline="always"
            disabled={write.isPending}
            onClick={() => write.mutate(null)}
          >
            {t("ballot.withdraw")}
          </Anchor>
        )}
      </Text>
      <Button
        loading={write.isPending}
        disabled={draft.counts}
        onClick={() => write.mutate(draft.votes())}
      >
        {t("ballot.confirm")}
      </Button>
    </Group>
  );
}

function Panel(props: PollProps) {
  const { t } = useTranslation("polls");
  const { poll, group } = props;
  const dates = useDates();
  const draft = useBallotDraft(poll);
  const { whyNotWrite } = useGroupAccess(group);
  const [picked, setPicked] = useState<string | null>(null);
  const open = poll.state === "open";
  const answering = open && !whyNotWrite ? draft : null;
  const deciding = poll.organiser && poll.state !== "decided";
  return (
    <Stack>
      <Heading
        poll={poll}
        dates={dates}
        order={2}
        actions={poll.organiser && <OrganiserControls {...props} />}
        outcome={
          <>
            <BookedRoom {...props} />
            <Anchor component={Link} href={eventHref(props)} size="sm" underline="always">
              {t("openEvent")}
            </Anchor>
          </>
        }
      />
      {open && whyNotWrite && <Text c="dimmed">{whyNotWrite}</Text>}
      <Ballot
        poll={poll}
        dates={dates}
        draft={answering}
        confirm={answering && <Confirm {...props} draft={answering} />}
        onPick={deciding ? setPicked : undefined}
      />
      <Voters {...props} />
      {deciding && picked && (
        <DecideDialog {...props} time={picked} onClose={() => setPicked(null)} />
      )}
    </Stack>
  );
}

/** A whole poll, for a member: on its page, or in a dialog over the chat. */
export default function PollPanel({ id, ...place }: TopicProps & { id: string }) {
  useInView(`${topicHref(place.group.gid, place.topic.id)}/polls?poll=${id}`);
  return (
    <Loaded query={usePoll(place, id)}>
      {(poll) => <Panel key={id} {...place} poll={poll} />}
    </Loaded>
  );
}
