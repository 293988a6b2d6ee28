import { MultiSelect, Select, SimpleGrid, Switch, Textarea, TextInput } from "@mantine/core";
import type { UseFormReturnType } from "@mantine/form";
import { DateTime } from "luxon";
import type { ReactNode } from "react";
import { useTranslation } from "react-i18next";
import { useWording } from "../wording";
import { clockOf, DAY_MINUTES, type Draft, ruleStart } from "./draft";
import { RepeatFields } from "./RepeatFields";

const REMINDERS = [0, 10, 30, 60, 120, DAY_MINUTES, 2 * DAY_MINUTES, 7 * DAY_MINUTES];
const PAIR = { cols: { base: 1, xs: 2 }, spacing: "sm", verticalSpacing: "sm" };

type Form = UseFormReturnType<Draft>;

function Times({ form }: { form: Form }) {
  const { t } = useTranslation("calendar");
  const { all_day, time, duration } = form.values;
  const type = all_day ? "date" : "datetime-local";
  const shown = (clock: string) => (all_day ? clock.split("T")[0] : clock);
  // The time of day is kept out of sight, for when "All day" is switched off again.
  const typed = (value: string, old: string) =>
    all_day ? `${value}T${old.split("T")[1] ?? "09:00"}` : value;

  /** The end keeps its distance from the start. */
  function setStart(value: string) {
    const wall = (clock: string) => DateTime.fromISO(clock, { zone: "UTC" });
    const start = typed(value, time);
    const known = [time, duration, start].every((clock) => wall(clock).isValid);
    const end = known ? clockOf(wall(duration).plus(wall(start).diff(wall(time)))) : duration;
    form.setValues({ time: start, duration: end });
  }

  return (
    <SimpleGrid {...PAIR}>
      <TextInput
        type={type}
        label={t("event.start")}
        required
        value={shown(time)}
        error={form.errors.time}
        onChange={({ currentTarget }) => setStart(currentTarget.value)}
      />
      <TextInput
        type={type}
        label={t("event.end")}
        required
        value={shown(duration)}
        error={form.errors.duration}
        onChange={({ currentTarget }) =>
          form.setFieldValue("duration", typed(currentTarget.value, duration))
        }
      />
    </SimpleGrid>
  );
}

/** `children` come after the dates. */
export function EventFields({ form, children }: { form: Form; children?: ReactNode }) {
  const { t } = useTranslation(["calendar", "common"]);
  const wording = useWording();
  const { time_zone, reminders, rrule } = form.values;
  const zones = new Set([time_zone, "UTC", ...Intl.supportedValuesOf("timeZone")]);
  const leads = [...new Set([...REMINDERS, ...reminders.map(Number)])].sort((a, b) => a - b);
  const start = ruleStart(form.values);
  return (
    <>
      <TextInput
        label={t("common:name")}
        required
        maxLength={100}
        data-autofocus
        {...form.getInputProps("name")}
      />
      <Times form={form} />
      <Switch label={t("event.allDay")} {...form.getInputProps("all_day", { type: "checkbox" })} />
      <RepeatFields
        start={start.isValid ? start : DateTime.now()}
        value={rrule}
        error={form.errors.rrule}
        onChange={(repeat) => form.setFieldValue("rrule", repeat)}
      />
      {children}
      <SimpleGrid {...PAIR}>
        <TextInput
          label={t("event.location")}
          maxLength={500}
          {...form.getInputProps("location")}
        />
        <Select
          label={t("event.zone")}
          searchable
          allowDeselect={false}
          limit={50}
          data={[...zones].map((zone) => ({ value: zone, label: zone.replaceAll("_", " ") }))}
          {...form.getInputProps("time_zone")}
        />
      </SimpleGrid>
      <MultiSelect
        label={t("reminders.label")}
        description={reminders.length > 0 && t("reminders.hint")}
        placeholder={reminders.length > 0 ? undefined : t("reminders.none")}
        maxValues={5}
        data={leads.map((minutes) => ({
          value: String(minutes),
          label: wording.reminder(minutes),
        }))}
        {...form.getInputProps("reminders")}
      />
      <Textarea label={t("common:description")} {...form.getInputProps("description")} />
    </>
  );
}
