import { Anchor, Button, Group, SegmentedControl } from "@mantine/core";
import { useVirtualizer } from "@tanstack/react-virtual";
import { ChevronLeft, ChevronRight, ListTodo } from "lucide-react";
import type { DateTime } from "luxon";
import { type CSSProperties, useLayoutEffect, useMemo, useRef, useState } from "react";
import { useTranslation } from "react-i18next";
import { Link } from "wouter";
import { useDates } from "../../core/time/dates";
import { IconButton } from "../../core/ui/IconButton";
import { Empty } from "../../core/ui/states";
import shared from "../Board.module.css";
import { editTask, isUnsaved } from "../data/edits";
import { byPosition } from "../data/places";
import { redateTask } from "../data/undo";
import { useDays } from "../fields/days";
import { Dot } from "../marks";
import { taskHref } from "../paths";
import { useRights } from "../rights";
import type { BoardState, Task } from "../types";
import { Bar } from "./Bar";
import { type Span, useSpans } from "./spans";
import classes from "./Timeline.module.css";
import { Undated } from "./Undated";

const ROW = 38;
/** How wide a day is, how many weeks the timeline holds, and how many of them are past. */
const ZOOMS = {
  days: { dayWidth: 36, weeks: 16, past: 3 },
  weeks: { dayWidth: 12, weeks: 52, past: 8 },
};
type Zoom = keyof typeof ZOOMS;

function Scale({ origin, zoom, today }: { origin: DateTime; zoom: Zoom; today: number }) {
  const { locale } = useDates();
  const { dayWidth, weeks } = ZOOMS[zoom];
  const days = Array.from({ length: 7 * weeks }, (_, at) => origin.plus({ days: at }));
  const months = days.filter((day, at) => at === 0 || day.day === 1);
  const daysLeft = (day: DateTime) => (day.daysInMonth ?? 0) - day.day + 1;
  return (
    <div className={classes.scale} aria-hidden>
      <div>
        {months.map((day) => (
          <b key={day.toMillis()} style={{ width: daysLeft(day) * dayWidth }}>
            <span>{day.toLocaleString({ month: "short", year: "numeric" }, { locale })}</span>
          </b>
        ))}
      </div>
      <div>
        {days.map((day, at) => (
          <span key={day.toMillis()} data-today={at === today}>
            {(zoom === "days" || day.weekday === 1) && day.day}
          </span>
        ))}
      </div>
    </div>
  );
}

/** From the end of a task that is waited for to the start of one that waits, `rows` further down. */
function link(from: Span, to: Span, row: number, rows: number, dayWidth: number): string {
  const [x, y] = [(from.last + 1) * dayWidth, (row + 0.5) * ROW];
  const [toX, toY] = [to.first * dayWidth, y + rows * ROW];
  return `M${x} ${y} C${x + 24} ${y + Math.sign(rows) * 20} ${toX - 36} ${toY} ${toX} ${toY} m-5 -4 l5 4 l-5 4`;
}

/** Dated tasks first. Otherwise the board's order, so that a row stays put when its bar moves. */
function inRows({ statuses }: BoardState, shown: Task[]): Task[] {
  const places = new Map(statuses.map(({ id, position }) => [id, position]));
  const undated = (task: Task) => Number(!task.startDate && !task.dueDate);
  const column = (task: Task) => places.get(task.status.id) ?? 0;
  return shown
    .filter((task) => !isUnsaved(task))
    .sort((a, b) => undated(a) - undated(b) || column(a) - column(b) || byPosition(a, b));
}

export function Timeline({ state, shown }: { state: BoardState; shown: Task[] }) {
  const { t } = useTranslation("boards");
  const { whyNotEdit } = useRights(state.board);
  const [zoom, setZoom] = useState<Zoom>("days");
  const today = useDays().today();
  // An object, so that asking for the same day again scrolls to it again.
  const [sought, seek] = useState({ day: today });
  const { dayWidth, weeks, past } = ZOOMS[zoom];
  const origin = sought.day.startOf("week").minus({ weeks: past });
  const spans = useSpans(origin);
  const tasks = useMemo(() => inRows(state, shown), [state, shown]);
  const rowOf = useMemo(() => new Map(tasks.map(({ id }, row) => [id, row])), [tasks]);
  const scroller = useRef<HTMLDivElement>(null);
  const list = useVirtualizer({
    count: tasks.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW,
    overscan: 10,
  });
  const isEmpty = tasks.length === 0;
  useLayoutEffect(() => {
    const left = (7 * past + sought.day.weekday - 3) * dayWidth;
    if (!isEmpty) scroller.current?.scrollTo({ left });
  }, [sought, past, dayWidth, isEmpty]);
  if (isEmpty) {
    return <Empty icon={ListTodo} title={t(state.tasks[0] ? "task.noMatch" : "task.none")} />;
  }

  const rows = list.getVirtualItems().map(({ index }) => {
    const task = tasks[index] as Task;
    return { index, task, span: spans.spanOf(task) };
  });
  const links = rows.flatMap(({ index, task, span }) =>
    task.waitsFor.flatMap((id) => {
      const row = rowOf.get(id) ?? -1;
      const from = tasks[row] && spans.spanOf(tasks[row]);
      return from && span ? link(from, span, row, index - row, dayWidth) : [];
    }),
  );

  const turn = (way: number) => seek({ day: sought.day.plus({ weeks: (way * weeks) / 4 }) });
  const sizes = { "--day": `${dayWidth}px`, "--days": 7 * weeks, "--row": `${ROW}px` };
  return (
    <>
      <Group gap={4} className={classes.controls}>
        <IconButton icon={ChevronLeft} label={t("timeline.earlier")} onClick={() => turn(-1)} />
        <Button size="xs" variant="default" onClick={() => seek({ day: today })}>
          {t("date.today")}
        </Button>
        <IconButton icon={ChevronRight} label={t("timeline.later")} onClick={() => turn(1)} />
        <SegmentedControl
          size="xs"
          ml="auto"
          aria-label={t("timeline.zoom")}
          data={(["days", "weeks"] as const).map((x) => ({ value: x, label: t(`timeline.${x}`) }))}
          value={zoom}
          onChange={(value) => setZoom(value as Zoom)}
        />
      </Group>
      <div ref={scroller} className={classes.timeline} style={sizes as CSSProperties}>
        <div className={classes.head}>
          <div className={classes.name} />
          <Scale origin={origin} zoom={zoom} today={spans.today} />
        </div>
        <div className={classes.rows} style={{ height: list.getTotalSize() }}>
          <svg className={classes.links} aria-hidden="true">
            <rect x={(spans.today + 0.5) * dayWidth - 1} width={2} height="100%" />
            <path d={links.join(" ")} />
          </svg>
          {rows.map(({ index, task, span }) => {
            const color = state.statuses.find(({ id }) => id === task.status.id)?.color;
            const move = (to: Span) => redateTask(task, spans.datesOf(task, to));
            const fixed = whyNotEdit(task) !== null;
            const outside = span && (span.last < 0 || span.first >= 7 * weeks);
            return (
              <div
                key={task.id}
                className={classes.row}
                style={{ top: index * ROW }}
                data-task={task.id}
              >
                <div className={classes.name}>
                  <Dot color={color} />
                  <Anchor
                    component={Link}
                    href={taskHref(task)}
                    c="inherit"
                    size="sm"
                    className={shared.clipped}
                  >
                    {task.title}
                  </Anchor>
                  {outside && (
                    <IconButton
                      icon={span.last < 0 ? ChevronLeft : ChevronRight}
                      size={26}
                      ml="auto"
                      label={t("timeline.show", { title: task.title })}
                      onClick={() => seek({ day: origin.plus({ days: span.first }) })}
                    />
                  )}
                </div>
                <div className={classes.lane}>
                  {span && !outside && (
                    <Bar
                      {...{ task, span, spans, dayWidth, color }}
                      onMove={fixed ? undefined : move}
                    />
                  )}
                  {!span && !fixed && (
                    <Undated
                      {...{ dayWidth, color }}
                      today={spans.today}
                      onPlace={(to) => void editTask(task, spans.datesOf(task, to))}
                    />
                  )}
                </div>
              </div>
            );
          })}
        </div>
      </div>
    </>
  );
}
