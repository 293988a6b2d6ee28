import { Chip, Group, Input, NativeSelect, SimpleGrid } from "@mantine/core";
import { Info } from "luxon";
import type { ReactNode } from "react";
import { useTranslation } from "react-i18next";
import { useWording } from "../../calendar/wording";
import { TimeField } from "../../core/pickers/TimeField";
import { useDates } from "../../core/time/dates";

export interface Hours {
  /** 1 is Monday. */
  days: number[];
  start: string;
  end: string;
}

export const DAYTIME: Hours = { days: [1, 2, 3, 4, 5], start: "09:00", end: "17:00" };

const LENGTHS = [15, 30, 45, 60, 90, 120, 180, 240];

interface Props<T> {
  value: T;
  onChange: (value: T) => void;
}

/** Days of the week and hours of the day. At least one day stays chosen. */
export function HoursFields({ value, onChange }: Props<Hours>) {
  const { t } = useTranslation("planning");
  const { locale } = useDates();
  const clock = (part: "start" | "end") => (
    <TimeField
      label={t(`find.${part}`)}
      required
      withAsterisk={false}
      value={value[part]}
      after={part === "end" ? value.start : undefined}
      onChange={(time) => onChange({ ...value, [part]: time })}
    />
  );
  return (
    <>
      <Input.Wrapper label={t("find.days")} labelElement="div">
        <Chip.Group
          multiple
          value={value.days.map(String)}
          onChange={(days) => days.length > 0 && onChange({ ...value, days: days.map(Number) })}
        >
          <Group gap={4} role="group" aria-label={t("find.days")}>
            {Info.weekdays("short", { locale }).map((name, at) => (
              <Chip
                key={name}
                value={String(at + 1)}
                size="xs"
                radius="md"
                icon={null}
                styles={{ label: { paddingInline: 7, height: 28 } }}
              >
                {name}
              </Chip>
            ))}
          </Group>
        </Chip.Group>
      </Input.Wrapper>
      <SimpleGrid cols={2} spacing="sm">
        {clock("start")}
        {clock("end")}
      </SimpleGrid>
    </>
  );
}

/** A meeting's length, in minutes. */
export function LengthField({ value, onChange, error }: Props<number> & { error?: ReactNode }) {
  const { t } = useTranslation("planning");
  const { length } = useWording();
  return (
    <NativeSelect
      label={t("find.length")}
      data={LENGTHS.map((minutes) => ({ value: String(minutes), label: length(minutes) }))}
      value={value}
      error={error}
      onChange={({ currentTarget }) => onChange(Number(currentTarget.value))}
    />
  );
}
