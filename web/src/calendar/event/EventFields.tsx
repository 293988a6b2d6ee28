import { MultiSelect, Select, SimpleGrid, Switch, Textarea, TextInput } from "@mantine/core";
import type { UseFormReturnType } from "@mantine/form";
import { DateTime } from "luxon";
import type { ReactNode } from "react";
import { useTranslation } from "react-i18next";
import { SpanFields } from "../../core/pickers/ClockFields";
import { useWording } from "../wording";
import { DAY_MINUTES, type Draft, ruleStart } from "./draft";
import { RepeatFields } from "./RepeatFields";

const REMINDERS = [0, 10, 30, 60, 120, DAY_MINUTES, 2 * DAY_MINUTES, 7 * DAY_MINUTES];
const PAIR = { cols: { base: 1, xs: 2 }, spacing: "sm", verticalSpacing: "sm" };

type Form = UseFormReturnType<Draft>;

function Times({ form }: { form: Form }) {
  const { all_day, time, duration, time_zone } = form.values;
  return (
    <SpanFields
      required
      allDay={all_day}
      timeZone={time_zone}
      value={{ start: time, end: duration }}
      errors={{ start: form.errors.time, end: form.errors.duration }}
      onChange={({ start, end }) => form.setValues({ time: start, duration: end })}
    />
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
