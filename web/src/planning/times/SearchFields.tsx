import {
  Button,
  Checkbox,
  MultiSelect,
  NativeSelect,
  SimpleGrid,
  Stack,
  TextInput,
} from "@mantine/core";
import type { UseFormReturnType } from "@mantine/form";
import { DateTime } from "luxon";
import { useTranslation } from "react-i18next";
import { useWording } from "../../calendar/wording";
import { DayField } from "../../core/pickers/DayField";
import type { TopicProps } from "../../core/plugins/slots";
import { type Dates, useDates } from "../../core/time/dates";
import { useTopicMembers } from "../../groups/queries";
import { DAYTIME, type Hours, HoursFields, LengthField } from "./HoursFields";
import type { TimeSearch } from "./useFreeTimes";

const WITHIN = [1, 7, 14, 28];
const ABSENCES = [0, 1, 2, 3, 5, 10];
const PRESETS = {
  daytime: DAYTIME,
  evenings: { ...DAYTIME, start: "17:00", end: "22:00" },
  weekends: { days: [6, 7], start: "10:00", end: "20:00" },
} satisfies Record<string, Hours>;

export interface Wish {
  name: string;
  duration: number;
  from: string;
  within: string;
  hours: Hours;
  required: string[];
  optional: string[];
  busy: string;
  working_hours: boolean;
  room: boolean;
}

/** Null while the first day is in the past. */
export function searchFor(wish: Wish, { zone, dayKey }: Dates): TimeSearch | null {
  const { name: _, from, within, hours, busy, ...rest } = wish;
  const start = DateTime.fromISO(from, { zone });
  const [after, before] = [start.toISO(), start.plus({ days: Number(within) }).toISO()];
  if (!after || !before || from < dayKey(Date.now())) return null;
  return { ...rest, ...hours, after, before, max_busy: Number(busy) };
}

export function SearchFields({
  form,
  group,
  topic,
}: TopicProps & { form: UseFormReturnType<Wish> }) {
  const { t } = useTranslation(["planning", "common"]);
  const dates = useDates();
  const { length } = useWording();
  const members = useTopicMembers(group, topic).data ?? [];
  const { hours, required, optional, room } = form.values;
  const peopleBut = (taken: string[]) =>
    members
      .filter(({ username }) => !taken.includes(username))
      .map(({ username, name }) => ({ value: username, label: name }));

  return (
    <Stack gap="sm">
      <SimpleGrid cols={2} spacing="sm" verticalSpacing="sm">
        <TextInput
          label={t("common:name")}
          maxLength={100}
          data-autofocus
          {...form.getInputProps("name")}
        />
        <LengthField
          value={form.values.duration}
          onChange={(to) => form.setFieldValue("duration", to)}
        />
        <DayField
          label={t("find.from")}
          required
          withAsterisk={false}
          min={dates.dayKey(Date.now())}
          {...form.getInputProps("from")}
        />
        <NativeSelect
          label={t("find.within")}
          data={WITHIN.map((days) => ({ value: String(days), label: length(days * 24 * 60) }))}
          {...form.getInputProps("within")}
        />
      </SimpleGrid>
      <HoursFields value={hours} onChange={(to) => form.setFieldValue("hours", to)} />
      <Button.Group>
        {Object.entries(PRESETS).map(([name, preset]) => (
          <Button
            key={name}
            size="xs"
            variant="default"
            px={4}
            flex={1}
            onClick={() => form.setFieldValue("hours", preset)}
          >
            {t(`find.presets.${name as keyof typeof PRESETS}`)}
          </Button>
        ))}
      </Button.Group>
      <MultiSelect
        label={t("find.required")}
        placeholder={
          required.length > 0 ? "" : t(optional.length > 0 ? "find.everyoneElse" : "find.everyone")
        }
        data={peopleBut(optional)}
        searchable
        hidePickedOptions
        {...form.getInputProps("required")}
      />
      <SimpleGrid cols={2} spacing="sm">
        <MultiSelect
          label={t("find.optional")}
          placeholder={optional.length > 0 ? "" : t("find.nobody")}
          data={peopleBut(required)}
          searchable
          hidePickedOptions
          {...form.getInputProps("optional")}
        />
        <NativeSelect
          label={t("find.who")}
          data={ABSENCES.map((number) => ({
            value: String(number),
            label: number === 0 ? t("find.allRequired") : t("find.allBut", { number }),
          }))}
          {...form.getInputProps("busy")}
        />
      </SimpleGrid>
      <Checkbox
        label={t("find.workingHours")}
        {...form.getInputProps("working_hours", { type: "checkbox" })}
      />
      <Checkbox
        label={t("find.room")}
        description={room && t("find.roomHint")}
        {...form.getInputProps("room", { type: "checkbox" })}
      />
    </Stack>
  );
}
