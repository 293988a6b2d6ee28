import { Group, Text } from "@mantine/core";
import { ChevronLeft, ChevronRight } from "lucide-react";
import type { CSSProperties } from "react";
import { useTranslation } from "react-i18next";
import { IconButton } from "../../core/ui/IconButton";
import type { GridDay } from "./layout";
import classes from "./TimeGrid.module.css";
import type { Grid } from "./useGrid";
import { type Gestures, useStrokes } from "./useStrokes";

export interface Look {
  /** What a screen reader says after the cell's time. */
  says: string;
  /** From 0 to 1: how many can come. */
  heat?: number;
  answer?: "yes" | "maybe" | "no";
  hatched?: boolean;
  outlined?: boolean;
}

interface Props extends Gestures {
  grid: Grid;
  label: string;
  look: (cell: number) => Look;
}

function Pager({ grid }: { grid: Grid }) {
  const { t } = useTranslation("planning");
  const { layout, first, perPage, turnTo, dates } = grid;
  const shown = layout.days.slice(first, first + perPage).map(({ date }) => date.toJSDate());
  const format = { month: "short", day: "numeric", timeZone: dates.zone } as const;
  const [from, to = from] = [shown[0], shown.at(-1)];
  if (!from || !to || layout.days.length <= perPage) return null;
  return (
    <Group gap={4} justify="flex-end">
      <Text size="sm" c="dimmed" aria-live="polite">
        {new Intl.DateTimeFormat(dates.locale, format).formatRange(from, to)}
      </Text>
      <IconButton
        icon={ChevronLeft}
        label={t("grid.earlier")}
        disabled={first === 0}
        onClick={() => turnTo(first - perPage)}
      />
      <IconButton
        icon={ChevronRight}
        label={t("grid.later")}
        disabled={first + perPage >= layout.days.length}
        onClick={() => turnTo(first + perPage)}
      />
    </Group>
  );
}

function DayHead({ day, grid, brush }: { day: GridDay } & Pick<Props, "grid" | "brush">) {
  const { t } = useTranslation("planning");
  const date = day.date.setLocale(grid.dates.locale);
  const cells = [...day.cells.values()];
  const name = (
    <>
      <span className={classes.weekday}>{date.toFormat("ccc")}</span>{" "}
      {date.toLocaleString({ month: "short", day: "numeric" })}
    </>
  );
  return (
    <th scope="col" className={classes.day}>
      {brush ? (
        <button
          type="button"
          title={t("grid.wholeDay")}
          onClick={() => brush(cells[0] ?? 0)(cells)}
        >
          {name}
        </button>
      ) : (
        name
      )}
    </th>
  );
}

/** Days across and times down: a heat map, or with a `brush` something to paint. */
export function TimeGrid({ grid, label, look, ...gestures }: Props) {
  const { layout, names, dates, first, perPage } = grid;
  const { cursor, handlers } = useStrokes(grid, gestures);
  const days = layout.days.slice(first, first + perPage);
  const under = cursor && days[cursor.day - first]?.cells.get(layout.rows[cursor.row]?.key ?? -1);
  const tabStop = under ?? days[0]?.cells.values().next().value;

  function drawn(cell: number | undefined, day: number, row: number) {
    if (cell === undefined) return <td key={day} data-day={day} data-row={row} />;
    const { says, heat, answer, hatched, outlined } = look(cell);
    return (
      <td
        key={day}
        className={classes.cell}
        tabIndex={cell === tabStop ? 0 : -1}
        aria-label={`${names[cell]}: ${says}`}
        data-day={day}
        data-row={row}
        data-answer={answer}
        data-hatched={hatched || undefined}
        data-outlined={outlined || undefined}
        style={heatOf(heat)}
      />
    );
  }

  return (
    <div style={{ maxWidth: 64 + 150 * Math.max(days.length, 2) }}>
      <Pager grid={grid} />
      <table
        // biome-ignore lint/a11y/noNoninteractiveElementToInteractiveRole: ARIA's own grid pattern
        role="grid"
        aria-label={label}
        className={classes.grid}
        data-painted={Boolean(gestures.brush)}
        {...handlers}
      >
        <thead>
          <tr>
            <td className={classes.corner} />
            {days.map((day) => (
              <DayHead key={day.date.toMillis()} day={day} grid={grid} brush={gestures.brush} />
            ))}
          </tr>
        </thead>
        <tbody>
          {layout.rows.map(({ key, time, labelled, afterGap }, row) => (
            <tr key={key} data-labelled={labelled} data-gap={afterGap}>
              <th scope="row" className={classes.time}>
                <span>{dates.time(time)}</span>
              </th>
              {days.map(({ cells }, at) => drawn(cells.get(key), first + at, row))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

/** What the colours of a grid mean. */
export function Legend({ entries }: { entries: Look[] }) {
  return (
    <Group gap="4px 14px" aria-hidden>
      {entries.map(({ says, heat, answer, hatched }) => (
        <Text key={says} size="xs" c="dimmed" className={classes.key}>
          <span
            className={classes.cell}
            data-answer={answer}
            data-hatched={hatched || undefined}
            style={heatOf(heat)}
          />
          {says}
        </Text>
      ))}
    </Group>
  );
}

/** The curve sets "everyone" apart from "nearly everyone". */
function heatOf(share: number | undefined) {
  return share ? ({ "--heat": `${14 + 86 * share ** 1.6}%` } as CSSProperties) : undefined;
}
