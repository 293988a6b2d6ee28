import { Badge, Group, Text } from "@mantine/core";
import { Check, CircleHelp, DoorClosed, DoorOpen, X } from "lucide-react";
import { DateTime } from "luxon";
import type { ReactNode } from "react";
import { useTranslation } from "react-i18next";
import { useWording } from "../../calendar/wording";
import type { Dates } from "../../core/time/dates";
import classes from "./Polls.module.css";
import type { Option, PollSummary, Tally } from "./queries";

export const ANSWERS = [
  { answer: "yes", icon: Check, color: "teal" },
  { answer: "maybe", icon: CircleHelp, color: "yellow" },
  { answer: "no", icon: X, color: "gray" },
] as const;

export type Question = Pick<
  PollSummary,
  "title" | "description" | "duration" | "step" | "deadline" | "state" | "time" | "answered"
>;

const STATE_COLORS = { open: "blue", closed: "gray", decided: "teal" };

export function StateBadge({ state }: Pick<Question, "state">) {
  const { t } = useTranslation("polls");
  return (
    <Badge color={STATE_COLORS[state]} miw="fit-content">
      {t(`state.${state}`)}
    </Badge>
  );
}

export function endOf(start: string, { duration }: Pick<Question, "duration">): number {
  return Date.parse(start) + duration * 60_000;
}

/** "1 hour · 3 answers · Closes Fri, Mar 12, 6:00 PM" */
export function useFacts(dates: Dates) {
  const { t } = useTranslation("polls");
  const { length } = useWording();
  return ({ duration, answered, deadline, state }: Question) =>
    [
      length(duration),
      t("answers", { count: answered }),
      deadline && state === "open" && t("closes", { time: dates.dateTime(deadline) }),
    ]
      .filter(Boolean)
      .join(" · ");
}

export function useTallyWords() {
  const { t } = useTranslation("polls");
  return ({ yes, maybe }: Tally) =>
    [t("tally.yes", { number: yes }), maybe && t("tally.maybe", { number: maybe })]
      .filter(Boolean)
      .join(", ");
}

export function Turnout({ tally, of }: { tally: Tally; of: number }) {
  const words = useTallyWords();
  const share = (count: number) => ({ width: `${(100 * count) / Math.max(of, 1)}%` });
  return (
    <div className={classes.turnout}>
      <Text size="xs" c="dimmed">
        {words(tally)}
      </Text>
      <div className={classes.bar}>
        <span style={share(tally.yes)} />
        <span style={share(tally.maybe)} />
      </div>
    </div>
  );
}

export function RoomHint({ rooms: [room] }: { rooms: NonNullable<Option["rooms"]> }) {
  const { t } = useTranslation("polls");
  const Icon = room ? DoorOpen : DoorClosed;
  return (
    <Group gap={4} wrap="nowrap" c={room ? "var(--mantine-color-teal-text)" : "dimmed"} fz="sm">
      <Icon size={14} />
      {room ? t("room.free", { room: room.room_friendly }) : t("room.none")}
    </Group>
  );
}

interface RowProps {
  option: Tally & Partial<Option>;
  answered: number;
  dates: Dates;
  badge?: ReactNode;
  children?: ReactNode;
}

/** One time: its date on a tile, whether a room is free, how many can come, and then controls. */
export function OptionRow({ option, answered, dates, badge, children }: RowProps) {
  const { zone, locale } = dates;
  const start = DateTime.fromISO(option.time, { zone, locale });
  return (
    <li className={classes.option}>
      <span className={classes.tile}>
        <small>{start.toFormat("LLL")}</small> {start.day}
      </span>
      <div className={classes.when}>
        <Group gap="2px 8px">
          <Text fw={550}>
            {start.toFormat("ccc")} {dates.time(option.time)} – {dates.time(option.end_time)}
          </Text>
          {badge}
        </Group>
        {option.rooms && <RoomHint rooms={option.rooms} />}
      </div>
      <Turnout tally={option} of={answered} />
      {children && (
        <Group gap="xs" ml="auto" wrap="nowrap">
          {children}
        </Group>
      )}
    </li>
  );
}
