import { Box } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { Calendar } from "../../core/pickers/Calendar";
import { useDates } from "../../core/time/dates";
import { editTask } from "../data/edits";
import { DayInput } from "./DayInput";
import { type DateField, useDays } from "./days";
import classes from "./Fields.module.css";
import { isEnter } from "./keys";
import type { PickerProps } from "./picking";

const SOON = [
  ["today", 0],
  ["tomorrow", 1],
  ["inAWeek", 7],
] as const;

export function DatePicker({ field, tasks, onDone }: PickerProps & { field: DateField }) {
  const { t } = useTranslation("boards");
  const [dates, days] = [useDates(), useDays()];
  const value = tasks[0][field];

  function save(at: string | null) {
    for (const task of tasks) void editTask(task, (latest) => days.setting(latest, field, at));
  }

  function choose(at: string | null) {
    save(at);
    onDone();
  }
  const chooseDay = (day: string) => choose(days.instant(field, day, days.timeOf(field, value)));

  return (
    <>
      <div className={classes.choices}>
        {SOON.map(([name, ahead]) => {
          const day = days.today().plus({ days: ahead });
          return (
            <button key={name} type="button" onClick={() => chooseDay(day.toISODate() ?? "")}>
              <span>{t(`date.${name}`)}</span> <small>{dates.date(day.toJSDate())}</small>
            </button>
          );
        })}
        {tasks.some((task) => task[field]) && (
          <button type="button" onClick={() => choose(null)}>
            {t("date.none")}
          </button>
        )}
      </div>
      <Box className={classes.month}>
        <Calendar value={days.dayOf(value)} today={dates.dayKey(Date.now())} onPick={chooseDay} />
      </Box>
      <Box
        p={6}
        onKeyDown={(event) => {
          if (!isEnter(event)) return;
          event.preventDefault();
          onDone();
        }}
      >
        <DayInput field={field} value={value} withoutCalendar onChange={save} />
      </Box>
    </>
  );
}
