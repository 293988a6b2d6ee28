import { Button, Checkbox, Group, Stack, Text } from "@mantine/core";
import { useQuery } from "@tanstack/react-query";
import { Plus, X } from "lucide-react";
import { Info } from "luxon";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { api, body } from "../../core/api/client";
import type { Schemas } from "../../core/api/types";
import { useAction } from "../../core/api/useAction";
import { Section } from "../../core/layout/Section";
import { TimeField } from "../../core/pickers/TimeField";
import { useDates } from "../../core/time/dates";
import { IconButton } from "../../core/ui/IconButton";
import { Loaded } from "../../core/ui/states";

type Shift = Schemas["WorkingHoursView"]["shifts"][number];

const KEY = ["working-hours"];
const MOST_PER_DAY = 4;

interface DayProps {
  weekday: number;
  day: string;
  shifts: Shift[];
  onChange: (shifts: Shift[]) => void;
}

function Day({ weekday, day, shifts, onChange }: DayProps) {
  const { t } = useTranslation("planning");
  const add = (start: string, end: string) => onChange([...shifts, { weekday, start, end }]);
  const field = (shift: Shift, at: number, part: "start" | "end") => (
    <TimeField
      w={104}
      required
      aria-label={t(`hours.${part}`, { day })}
      value={shift[part]}
      after={part === "end" ? shift.start : undefined}
      onChange={(time) => onChange(shifts.with(at, { ...shift, [part]: time }))}
    />
  );
  return (
    <Group gap="xs" align="flex-start" mih={32}>
      <Checkbox
        w={120}
        mt={6}
        tt="capitalize"
        label={day}
        checked={shifts.length > 0}
        onChange={({ currentTarget }) =>
          currentTarget.checked ? add("09:00", "17:00") : onChange([])
        }
      />
      <Stack gap={4}>
        {shifts.map((shift, at) => (
          // biome-ignore lint/suspicious/noArrayIndexKey: a shift has no identity but its place
          <Group key={at} gap={6} wrap="nowrap" align="flex-start">
            {field(shift, at, "start")}
            <Text c="dimmed" mt={6}>
              –
            </Text>
            {field(shift, at, "end")}
            {at === 0 ? (
              <IconButton
                icon={Plus}
                label={t("hours.add", { day })}
                disabled={shifts.length >= MOST_PER_DAY}
                onClick={() => add("18:00", "20:00")}
              />
            ) : (
              <IconButton
                icon={X}
                label={t("hours.remove", { day })}
                onClick={() => onChange(shifts.toSpliced(at, 1))}
              />
            )}
          </Group>
        ))}
      </Stack>
    </Group>
  );
}

function HoursForm({ saved }: { saved: Shift[] }) {
  const { t } = useTranslation();
  const [shifts, setShifts] = useState(saved);
  const days = Info.weekdays("long", { locale: useDates().locale });
  const save = useAction({
    run: () => api.PUT("/users/working-hours", { body: { shifts } }),
    refresh: [KEY],
    success: t("saved"),
  });
  return (
    <form
      onSubmit={(submission) => {
        submission.preventDefault();
        save.mutate();
      }}
    >
      <Stack gap={6} align="flex-start">
        {days.map((day, at) => (
          <Day
            key={day}
            day={day}
            weekday={at + 1}
            shifts={shifts.filter(({ weekday }) => weekday === at + 1)}
            onChange={(own) =>
              setShifts([...shifts.filter(({ weekday }) => weekday !== at + 1), ...own])
            }
          />
        ))}
        <Button type="submit" mt={6} loading={save.isPending}>
          {t("save")}
        </Button>
      </Stack>
    </form>
  );
}

export function WorkingHoursSection() {
  const { t } = useTranslation("planning");
  const zone = useDates().zone.replaceAll("_", " ");
  const hours = useQuery({ queryKey: KEY, queryFn: () => body(api.GET("/users/working-hours")) });
  return (
    <Section title={t("hours.title")} description={t("hours.text", { zone })}>
      {hours.data?.version === 0 && (
        <Text size="sm" fw={500}>
          {t("hours.unsaved")}
        </Text>
      )}
      <Loaded query={hours}>{({ shifts }) => <HoursForm saved={shifts} />}</Loaded>
    </Section>
  );
}
