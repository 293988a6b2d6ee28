import {
  Button,
  Checkbox,
  Divider,
  Modal,
  NativeSelect,
  SimpleGrid,
  Stack,
  Text,
  TextInput,
} from "@mantine/core";
import { useForm } from "@mantine/form";
import { CalendarX } from "lucide-react";
import { DateTime } from "luxon";
import { useTranslation } from "react-i18next";
import type { Outcomes } from "../../calendar/event/EventDialogs";
import { AFTER_A_CHANGE, createEvent } from "../../calendar/queries";
import { useWording } from "../../calendar/wording";
import type { Schemas } from "../../core/api/types";
import { showError, useAction } from "../../core/api/useAction";
import { Row, Rows } from "../../core/layout/Section";
import type { TopicProps } from "../../core/plugins/slots";
import { useDates } from "../../core/time/dates";
import { Empty, Loaded } from "../../core/ui/states";
import { useReturnFocus } from "../../core/ui/useReturnFocus";
import { type TimeSearch, useFreeTimes } from "./useFreeTimes";

type Proposal = Schemas["ProposedTimeView"];

const LENGTHS = [15, 30, 45, 60, 90, 120, 180, 240];
const DAYS = [1, 7, 14, 28];
const ABSENCES = [0, 1, 2, 3, 5, 10];

interface ProposalsProps {
  found: Schemas["FreeTimesView"];
  pending: Proposal | undefined;
  onChoose: (proposal: Proposal) => void;
}

function Proposals({ found, pending, onChoose }: ProposalsProps) {
  const { t } = useTranslation("planning");
  const dates = useDates();
  const { list } = useWording();
  const names = (people: { name: string }[]) => list(people.map(({ name }) => name));
  return (
    <>
      <Text c="dimmed" size="sm">
        {t("find.counted", { count: found.counted.length })}{" "}
        {found.left_out.length > 0 && t("find.leftOut", { names: names(found.left_out) })}
      </Text>
      {found.slots.length === 0 && (
        <Empty icon={CalendarX} title={t("find.none")}>
          {t("find.noneText")}
        </Empty>
      )}
      <Rows>
        {found.slots.map((slot) => {
          const when = dates.range(slot.time, slot.end_time);
          const who =
            slot.busy.length > 0
              ? t("find.without", { names: names(slot.busy) })
              : t("find.allFree");
          const detail = [who, slot.rooms[0]?.room_friendly].filter(Boolean).join(" · ");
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
        })}
      </Rows>
    </>
  );
}

export function FindTimeDialog({ onClose, onSaved, ...place }: TopicProps & Outcomes) {
  const { t } = useTranslation(["planning", "common"]);
  const { zone, dayKey } = useDates();
  const { length } = useWording();
  const today = dayKey(Date.now());
  const form = useForm({
    initialValues: {
      name: t("find.meeting"),
      duration: "60",
      from: today,
      days: "7",
      busy: "0",
      room: false,
    },
  });
  useReturnFocus();

  const { name, duration, from, days, busy, room } = form.values;
  const start = DateTime.fromISO(from, { zone });
  const [after, before] = [start.toISO(), start.plus({ days: Number(days) }).toISO()];
  const wanted = { duration: Number(duration), max_busy: Number(busy), room };
  const search: TimeSearch | null =
    after && before && from >= today ? { after, before, ...wanted } : null;
  const found = useFreeTimes(place, search);
  const create = useAction({
    run: (slot: Proposal) =>
      createEvent(place, slot.time, { name, duration: wanted.duration, room: slot.rooms[0]?.room }),
    refresh: AFTER_A_CHANGE,
    onSuccess: onSaved,
    onError(error) {
      showError(error, form);
      found.refetch();
    },
  });
  const lengths = (minutes: number[], unit: number) =>
    minutes.map((count) => ({ value: String(count), label: length(count * unit) }));

  return (
    <Modal opened title={t("find.title")} size="lg" onClose={onClose}>
      <Stack gap="sm">
        <TextInput
          label={t("common:name")}
          maxLength={100}
          data-autofocus
          {...form.getInputProps("name")}
        />
        <SimpleGrid cols={2} spacing="sm" verticalSpacing="sm">
          <NativeSelect
            label={t("find.length")}
            data={lengths(LENGTHS, 1)}
            {...form.getInputProps("duration")}
          />
          <NativeSelect
            label={t("find.who")}
            data={ABSENCES.map((count) => ({
              value: String(count),
              label: count === 0 ? t("find.everyone") : t("find.allBut", { number: count }),
            }))}
            {...form.getInputProps("busy")}
          />
          <TextInput
            type="date"
            label={t("find.from")}
            min={today}
            {...form.getInputProps("from")}
            error={search === null && t("find.fromToday")}
          />
          <NativeSelect
            label={t("find.within")}
            data={lengths(DAYS, 24 * 60)}
            {...form.getInputProps("days")}
          />
        </SimpleGrid>
        <Checkbox
          label={t("find.room")}
          description={room && t("find.roomHint")}
          {...form.getInputProps("room", { type: "checkbox" })}
        />
        <Divider />
        {search && (
          <Loaded query={found}>
            {(times) => (
              <Proposals
                found={times}
                pending={create.isPending ? create.variables : undefined}
                onChoose={create.mutate}
              />
            )}
          </Loaded>
        )}
      </Stack>
    </Modal>
  );
}
