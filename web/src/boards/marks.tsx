import i18next from "i18next";
import { CalendarClock } from "lucide-react";
import type { CSSProperties } from "react";
import { useTranslation } from "react-i18next";
import { useDates } from "../core/time/dates";
import { Avatar } from "../core/ui/Avatar";
import classes from "./Board.module.css";
import { useDays } from "./fields/days";
import { assigned, assigneesOf } from "./sorting";
import type { BoardLabel, Label, Status, Task } from "./types";

export const NO_COLOR = "#868e96";

const MOST_FACES = 3;
const BUILT_IN = new Map([
  ["No Status", "none"],
  ["To Do", "toDo"],
  ["Doing", "doing"],
  ["Done", "done"],
] as const) as Map<string, "none" | "toDo" | "doing" | "done">;

/** In the reader's language, if it is one of the names that a new board has. */
export function statusName(name: string): string {
  const key = BUILT_IN.get(name);
  return key ? i18next.t(`boards:builtIn.${key}`) : name;
}

export function statusOptions(statuses: Status[]) {
  return statuses.map(({ id, name }) => ({ value: id, label: statusName(name) }));
}

export const sameName = (a: string, b: string) => a.toLowerCase() === b.toLowerCase();

export function Dot({ color }: { color?: string | null }) {
  return <span className={classes.dot} style={{ background: color ?? NO_COLOR }} />;
}

/** The colour only tints, and the text keeps the theme's lightness, so any colour reads well. */
export function Chip({ name, color }: Label) {
  return (
    <span className={classes.chip} style={{ "--tint": color ?? NO_COLOR } as CSSProperties}>
      <Dot color={color} />
      <span className={classes.clipped}>{name}</span>
    </span>
  );
}

export function StatusChip({ name, color }: Status) {
  return <Chip name={statusName(name)} color={color} />;
}

export function LabelChips({ task, labels }: { task: Task; labels: BoardLabel[] }) {
  const onBoard = (name: string) => labels.find((one) => sameName(one.name, name))?.color ?? null;
  return task.labels.map(({ name, color }) => (
    <Chip key={name} name={name} color={color ?? onBoard(name)} />
  ));
}

/** Whom a task is assigned to. */
export function Faces({ task }: { task: Task }) {
  const names = assigneesOf(task);
  return (
    <span className={classes.faces} title={names}>
      {assigned(task)
        .slice(0, MOST_FACES)
        .map((person) => (
          <Avatar key={person.username} {...person} size={20} />
        ))}
      <span className={classes.clipped}>{names}</span>
    </span>
  );
}

export function DueDate({ at, finished }: { at: string; finished?: boolean }) {
  const { t } = useTranslation("boards");
  const [dates, days] = [useDates(), useDays()];
  const late = !finished && Date.parse(at) < Date.now();
  return (
    <time dateTime={at} title={dates.full(at)} className={classes.fact} data-late={late}>
      <CalendarClock size={13} aria-label={t(late ? "task.overdue" : "field.dueDate")} />
      {days.shown("dueDate", at)}
    </time>
  );
}
