import { Button, Group, Stack, Text, Title } from "@mantine/core";
import { CalendarX, Vote } from "lucide-react";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { Row, Rows } from "../../core/layout/Section";
import type { TopicProps } from "../../core/plugins/slots";
import { useDates } from "../../core/time/dates";
import { Empty } from "../../core/ui/states";
import { HeatMap } from "./HeatMap";
import { Unheard } from "./Unheard";
import { type Found, type Proposal, type TimeSearch, useFreeTimes } from "./useFreeTimes";
import { useWhoCanCome } from "./useWhoCanCome";

interface Props extends TopicProps {
  search: TimeSearch;
  found: Found;
  pending: Proposal | undefined;
  onChoose: (proposal: Proposal) => void;
  onPoll: () => void;
}

export function Results({ search, found, pending, onChoose, onPoll, ...place }: Props) {
  const { t } = useTranslation("planning");
  const dates = useDates();
  const { inFull } = useWhoCanCome(found);
  const [start, setStart] = useState<number | null>(null);
  const picked = start === null ? null : { start, end: start + search.duration * 60_000 };
  // A search of just that stretch, which anyone may miss, says who can come and which room is free.
  const exact = useFreeTimes(
    place,
    picked && {
      ...search,
      after: new Date(picked.start).toISOString(),
      before: new Date(picked.end).toISOString(),
      days: [],
      start: "00:00",
      end: "00:00",
      max_busy: found.counted.length,
    },
  );

  function row(slot: Proposal) {
    const when = dates.range(slot.time, slot.end_time);
    const detail = [inFull(slot), slot.rooms[0]?.room_friendly].filter(Boolean).join(" · ");
    return (
      <Row key={slot.time} title={when} detail={detail}>
        <Button
          size="xs"
          variant="light"
          aria-label={`${t("find.choose")}: ${when}`}
          loading={pending === slot}
          disabled={pending !== undefined}
          onClick={() => onChoose(slot)}
        >
          {t("find.choose")}
        </Button>
      </Row>
    );
  }

  return (
    <Stack gap="xs">
      <Unheard {...place} found={found} />
      <HeatMap found={found} picked={picked} onPick={(time) => setStart(Date.parse(time))} />
      {picked && exact.data && (
        <div aria-live="polite">
          <Title order={3}>{t("find.picked")}</Title>
          <Rows>{exact.data.slots.map(row)}</Rows>
          {exact.data.slots.length === 0 && (
            <Text c="dimmed" size="sm">
              {t(search.room ? "find.pickedNoRoom" : "find.pickedNobody")}
            </Text>
          )}
        </div>
      )}
      <Group justify="space-between">
        <Title order={3}>{t("find.proposals")}</Title>
        <Button size="xs" variant="default" leftSection={<Vote size={15} />} onClick={onPoll}>
          {t("find.poll")}
        </Button>
      </Group>
      {found.slots.length === 0 && (
        <Empty icon={CalendarX} title={t("find.none")}>
          {t("find.noneText")}
        </Empty>
      )}
      <Rows>{found.slots.map(row)}</Rows>
    </Stack>
  );
}
