import { Button, Divider, InputBase, Popover, Stack, Text } from "@mantine/core";
import { CalendarDays } from "lucide-react";
import { DateTime } from "luxon";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { DayField } from "../../core/pickers/DayField";
import { useDates } from "../../core/time/dates";
import { daysOf } from "../filters";
import type { FilterProps } from "./FilterBar";
import classes from "./Search.module.css";

const SINCE = { today: {}, week: { weeks: 1 }, month: { months: 1 }, year: { years: 1 } };

export function DateFilter({ filters, onChange }: FilterProps) {
  const { t } = useTranslation("search");
  const { zone, locale } = useDates();
  const [open, setOpen] = useState(false);

  const [first, last] = daysOf(filters).map((day) => {
    const date = DateTime.fromISO(day, { locale });
    return date.isValid ? date.toLocaleString(DateTime.DATE_MED) : null;
  });
  function summary() {
    if (first && last) return first === last ? first : `${first} – ${last}`;
    if (first) return t("dates.since", { day: first });
    return last ? t("dates.until", { day: last }) : t("dates.any");
  }

  function preset(label: string, since: string | null) {
    const choose = () => {
      onChange({ from: since ?? "", to: "" });
      setOpen(false);
    };
    return (
      <Button
        key={label}
        variant="subtle"
        color="gray"
        fw={400}
        px="xs"
        justify="start"
        onClick={choose}
      >
        {label}
      </Button>
    );
  }

  const today = DateTime.now().setZone(zone);
  return (
    <Popover
      opened={open}
      onChange={setOpen}
      position="bottom-start"
      shadow="md"
      trapFocus
      returnFocus
    >
      <Popover.Target>
        <InputBase
          component="button"
          type="button"
          className={classes.date}
          pointer
          aria-label={`${t("dates.label")}: ${summary()}`}
          leftSection={<CalendarDays size={15} />}
          leftSectionPointerEvents="none"
          onClick={() => setOpen(!open)}
        >
          <Text
            inherit
            truncate
            span
            display="block"
            c={first || last ? undefined : "var(--mantine-color-placeholder)"}
          >
            {summary()}
          </Text>
        </InputBase>
      </Popover.Target>
      <Popover.Dropdown p={6} w={220}>
        <Stack gap={0}>
          {preset(t("dates.any"), null)}
          {(Object.keys(SINCE) as (keyof typeof SINCE)[]).map((name) =>
            preset(t(`dates.${name}`), today.minus(SINCE[name]).toISODate()),
          )}
        </Stack>
        <Divider my={6} />
        <Stack gap={6} p={6}>
          {(["from", "to"] as const).map((name) => (
            <DayField
              key={name}
              label={t(`dates.${name}`)}
              looksTo="past"
              value={filters[name]}
              onChange={(day) => onChange({ [name]: day })}
            />
          ))}
        </Stack>
      </Popover.Dropdown>
    </Popover>
  );
}
