import { Box } from "@mantine/core";
import { useDebouncedCallback } from "@mantine/hooks";
import { useTranslation } from "react-i18next";
import { useDates } from "../../core/time/dates";
import { editTask } from "../data/edits";
import { DayInput } from "./DayInput";
import { type DateField, useDays } from "./days";
import classes from "./Fields.module.css";
import { isEnter } from "./keys";
import type { PickerProps } from "./picking";

const TYPING_MS = 600;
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
  const typed = useDebouncedCallback(save, { delay: TYPING_MS, flushOnUnmount: true });

  function choose(at: string | null) {
    typed.cancel();
    save(at);
    onDone();
  }

  return (
    <>
      <div className={classes.choices}>
        {SOON.map(([name, ahead]) => {
          const day = days.today().plus({ days: ahead });
          const at = days.instant(field, day.toISODate() ?? "", days.timeOf(field, value));
          return (
            <button key={name} type="button" onClick={() => choose(at)}>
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
      <Box
        p={6}
        onKeyDown={(event) => {
          if (!isEnter(event)) return;
          event.preventDefault();
          onDone();
        }}
      >
        <DayInput field={field} value={value} onChange={typed} />
      </Box>
    </>
  );
}
