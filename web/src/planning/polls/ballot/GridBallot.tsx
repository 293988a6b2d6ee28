import { Button, Group, SegmentedControl, Text } from "@mantine/core";
import { useMediaQuery } from "@mantine/hooks";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { Section } from "../../../core/layout/Section";
import { Legend, TimeGrid } from "../../grid/TimeGrid";
import { type Grid, useGrid } from "../../grid/useGrid";
import type { Brush } from "../../grid/useStrokes";
import { useNames } from "../../times/useWhoCanCome";
import classes from "../Polls.module.css";
import { ANSWERS, endOf, OptionRow, RoomHint, useTallyWords } from "../parts";
import type { Answer, Option, Tally } from "../queries";
import { PickButton } from "./PickButton";
import type { BallotProps } from "./types";
import type { BallotDraft } from "./useBallotDraft";

function Painting({
  grid,
  draft,
  confirm,
}: { grid: Grid; draft: BallotDraft } & Pick<BallotProps, "confirm">) {
  const { t } = useTranslation("polls");
  const byTouch = useMediaQuery("(pointer: coarse)");
  const [colour, setColour] = useState<Answer>("yes");
  const { answers, setAnswers, suggested } = draft;

  // A stroke that starts on the brush's own colour rubs out.
  const brush: Brush = (first) => {
    const painted = answers[first] === colour ? "no" : colour;
    return (cells) => {
      const covered = new Set(cells);
      setAnswers(answers.map((answer, at) => (covered.has(at) ? painted : answer)));
    };
  };

  function look(cell: number) {
    const [answer = "no", hatched] = [answers[cell], suggested?.[cell] === "no"];
    const says = [t(`answer.${answer}`), hatched && t("ballot.busy")].filter(Boolean).join(", ");
    return { says, answer, hatched };
  }

  const brushes = (
    <SegmentedControl
      size="xs"
      aria-label={t("ballot.brush")}
      value={colour}
      onChange={(to) => setColour(to as Answer)}
      data={(["yes", "maybe"] as const).map((value) => ({ value, label: t(`answer.${value}`) }))}
    />
  );
  return (
    <Section title={t("ballot.yours")} actions={brushes}>
      {byTouch && (
        <Text size="sm" c="dimmed">
          {t("ballot.touchHint")}
        </Text>
      )}
      <TimeGrid grid={grid} label={t("ballot.yours")} look={look} brush={brush} />
      <Legend
        entries={[
          ...ANSWERS.map(({ answer }) => ({ answer, says: t(`answer.${answer}`) })),
          ...(suggested ? [{ hatched: true, says: t("ballot.busy") }] : []),
        ]}
      />
      <Group gap="xs">
        <Button size="xs" variant="default" onClick={() => setAnswers(answers.map(() => "no"))}>
          {t("ballot.clear")}
        </Button>
        {suggested && (
          <Button size="xs" variant="default" onClick={() => setAnswers(suggested)}>
            {t("ballot.refill")}
          </Button>
        )}
      </Group>
      {!byTouch && (
        <Text size="sm" c="dimmed">
          {t("ballot.hint")}
        </Text>
      )}
      {confirm}
    </Section>
  );
}

const lacksRoom = ({ rooms }: Partial<Option>) => rooms?.length === 0;

function Everyone({ grid, poll, onPick }: { grid: Grid } & Pick<BallotProps, "poll" | "onPick">) {
  const { t } = useTranslation("polls");
  const [words, names] = [useTallyWords(), useNames()];
  const [pointed, setPointed] = useState<number | null>(null);
  const { options, ballots, answered, time } = poll;
  const option = pointed === null ? undefined : options[pointed];

  function look(cell: number) {
    const tally = options[cell];
    if (!tally) return { says: "" };
    const [start, hatched] = [Date.parse(tally.time), lacksRoom(tally)];
    return {
      says: [words(tally), hatched && t("room.none")].filter(Boolean).join(", "),
      hatched,
      heat: (tally.yes + tally.maybe / 2) / Math.max(answered, 1),
      outlined: time !== null && Date.parse(time) <= start && start < endOf(time, poll),
    };
  }

  /** Near the end of a day, the meeting starts early enough to fit. */
  function pick(cell: number) {
    setPointed(cell);
    const ends = new Set(options.map(({ end_time }) => Date.parse(end_time)));
    const [step, starts] = [(poll.step ?? poll.duration) * 60_000, options.slice(0, cell + 1)];
    const count = Math.ceil((poll.duration * 60_000) / step);
    const fits = ({ time }: Tally) =>
      Array.from({ length: count }).every((_, at) => ends.has(Date.parse(time) + (at + 1) * step));
    const start = starts.slice(-count).findLast(fits);
    if (start) onPick?.(start.time);
  }

  const who = ANSWERS.flatMap(({ answer }) => {
    const people =
      ballots?.filter(({ answers }) => (answers[pointed ?? 0] ?? "no") === answer) ?? [];
    return people.length > 0 ? `${t(`answer.${answer}`)}: ${names(people)}` : [];
  });
  return (
    <Section title={t("ballot.everyone")} actions={<Group h={32} />}>
      <TimeGrid
        grid={grid}
        label={t("ballot.everyone")}
        look={look}
        onPoint={setPointed}
        onPick={pick}
      />
      <Legend
        entries={[
          { says: t("ballot.nobody") },
          { says: t("ballot.some"), heat: 0.5 },
          { says: t("ballot.all"), heat: 1 },
          ...(options.some(lacksRoom) ? [{ says: t("room.none"), hatched: true }] : []),
        ]}
      />
      <Text size="sm" c="dimmed" component="div" mih="4lh">
        {option && (
          <Text inherit fw={550} c="var(--mantine-color-text)">
            {grid.dates.dateTime(option.time)} · {words(option)}
          </Text>
        )}
        {option ? who.join(" · ") : t(onPick ? "ballot.pickHint" : "ballot.pointHint")}
        {option?.rooms && <RoomHint rooms={option.rooms} />}
      </Text>
    </Section>
  );
}

/** A poll of days and hours: the best times, the reader's grid to paint, and everyone's. */
export function GridBallot({ poll, dates, draft, confirm, onPick }: BallotProps) {
  const { t } = useTranslation("polls");
  const grid = useGrid(poll.options, poll.step ?? poll.duration, dates);
  const best = poll.time ? [] : (poll.best ?? []);
  return (
    <>
      <div className={classes.panes}>
        {draft && <Painting grid={grid} draft={draft} confirm={confirm} />}
        <Everyone grid={grid} poll={poll} onPick={onPick} />
      </div>
      {best.length > 0 && (
        <Section title={t("ballot.best")}>
          <ul className={classes.options}>
            {best.map((option) => (
              <OptionRow key={option.time} option={option} answered={poll.answered} dates={dates}>
                {onPick && <PickButton time={option.time} dates={dates} onPick={onPick} />}
              </OptionRow>
            ))}
          </ul>
        </Section>
      )}
    </>
  );
}
