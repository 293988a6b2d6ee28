import { Chip, Group, NativeSelect, NumberInput, SimpleGrid, TextInput } from "@mantine/core";
import { type DateTime, Info } from "luxon";
import type { ReactNode } from "react";
import { useTranslation } from "react-i18next";
import { DayField } from "../../core/pickers/DayField";
import { useDates } from "../../core/time/dates";
import { useWording } from "../wording";
import { isInLastWeek, type Pattern, type Repeat, ruleOf, WEEKDAYS, weekdayOf } from "./repeat";

const PATTERNS: Pattern[] = [
  "daily",
  "weekly",
  "monthly",
  "monthlyWeekday",
  "monthlyLast",
  "yearly",
];
const ENDINGS = ["never", "until", "count"] as const;

interface Props {
  start: DateTime;
  value: Repeat;
  error: ReactNode;
  onChange: (repeat: Repeat) => void;
}

function Weekdays({ start, value, onChange }: Props) {
  const { t } = useTranslation("calendar");
  const names = Info.weekdays("short", { locale: useDates().locale });
  const days = value.days.length > 0 ? value.days : [weekdayOf(start)];
  return (
    <Chip.Group multiple value={days} onChange={(days) => onChange({ ...value, days })}>
      <Group gap={6} role="group" aria-label={t("repeat.days")}>
        {WEEKDAYS.map((day, at) => (
          <Chip key={day} value={day} size="xs">
            {names[at]}
          </Chip>
        ))}
      </Group>
    </Chip.Group>
  );
}

function Extent({ start, value, onChange }: Props) {
  const { t } = useTranslation("calendar");
  const set = (changes: Partial<Repeat>) => onChange({ ...value, ...changes });
  const whole = { required: true, min: 1, allowDecimal: false, allowNegative: false };
  return (
    <SimpleGrid cols={{ base: 2, xs: 3 }} spacing="sm" verticalSpacing="sm">
      <NumberInput
        label={t("repeat.interval")}
        {...whole}
        max={1000}
        value={value.interval || ""}
        onChange={(interval) => set({ interval: Number(interval) })}
      />
      <NativeSelect
        label={t("repeat.ends.label")}
        data={ENDINGS.map((ends) => ({ value: ends, label: t(`repeat.ends.${ends}`) }))}
        value={value.ends}
        onChange={({ currentTarget }) => set({ ends: currentTarget.value as Repeat["ends"] })}
      />
      {value.ends === "until" && (
        <DayField
          label={t("repeat.lastDay")}
          required
          min={start.toISODate() ?? undefined}
          value={value.until}
          onChange={(until) => set({ until })}
        />
      )}
      {value.ends === "count" && (
        <NumberInput
          label={t("repeat.count")}
          {...whole}
          max={10_000}
          value={value.count || ""}
          onChange={(count) => set({ count: Number(count) })}
        />
      )}
    </SimpleGrid>
  );
}

export function RepeatFields(props: Props) {
  const { t } = useTranslation("calendar");
  const wording = useWording();
  const { start, value, error, onChange } = props;
  const { kind, interval, days } = value;
  const offered = PATTERNS.filter(
    (one) => one !== "monthlyLast" || one === kind || isInLastWeek(start),
  );
  const options = [
    { value: "never", label: t("repeat.never") },
    ...offered.map((one) => ({
      value: one,
      label: wording.pattern(one, start, interval || 1, days),
    })),
    { value: "custom", label: t("repeat.custom") },
  ];
  return (
    <>
      <NativeSelect
        label={t("repeat.label")}
        data={options}
        value={kind}
        error={kind !== "custom" && error}
        onChange={({ currentTarget }) => {
          const custom = ruleOf(value, start) ?? "";
          onChange({ ...value, custom, kind: currentTarget.value as Repeat["kind"] });
        }}
      />
      {kind === "weekly" && <Weekdays {...props} />}
      {kind !== "never" && kind !== "custom" && <Extent {...props} />}
      {kind === "custom" && (
        <TextInput
          label={t("repeat.rule")}
          description={t("repeat.ruleHint")}
          required
          value={value.custom}
          error={error}
          onChange={({ currentTarget }) => onChange({ ...value, custom: currentTarget.value })}
        />
      )}
    </>
  );
}
