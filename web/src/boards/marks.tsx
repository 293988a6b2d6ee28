import { CalendarClock } from "lucide-react";
import { useTranslation } from "react-i18next";
import { useDates } from "../core/time/dates";
import classes from "./Board.module.css";
import type { Label, Status } from "./types";

export const NO_COLOR = "#868e96";

/** Colour is only ever a dot beside the name, so any colour leaves the text readable. */
export function Dot({ color }: { color?: string | null }) {
  return <span className={classes.dot} style={{ background: color ?? NO_COLOR }} />;
}

export function Chip({ name, color }: Label | Status) {
  return (
    <span className={classes.chip}>
      <Dot color={color} />
      <span className={classes.clipped}>{name}</span>
    </span>
  );
}

export function DueDate({ at, finished }: { at: string; finished?: boolean }) {
  const { t } = useTranslation("boards");
  const dates = useDates();
  const late = !finished && Date.parse(at) < Date.now();
  return (
    <time dateTime={at} title={dates.full(at)} className={classes.fact} data-late={late}>
      <CalendarClock size={13} aria-label={t(late ? "task.overdue" : "field.dueDate")} />
      {dates.day(at)}
    </time>
  );
}
