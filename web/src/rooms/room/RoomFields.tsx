import {
  Button,
  Checkbox,
  Fieldset,
  Group,
  NativeSelect,
  NumberInput,
  Select,
  SimpleGrid,
  Stack,
  TagsInput,
  Text,
  Textarea,
  TextInput,
} from "@mantine/core";
import { X } from "lucide-react";
import { useTranslation } from "react-i18next";
import { TimeField } from "../../core/pickers/TimeField";
import { IconButton } from "../../core/ui/IconButton";
import { NO_TIMES, PeriodInput } from "../PeriodInput";
import { useRooms } from "../queries";
import { featuresOf } from "./filters";
import type { RoomForm } from "./roomForm";
import { useWeekdays } from "./weekdays";

const WHOLE = { min: 1, allowDecimal: false, allowNegative: false, hideControls: true };

export function BasicFields({ form }: { form: RoomForm }) {
  const { t } = useTranslation("rooms");
  const zones = new Set([form.values.time_zone, "UTC", ...Intl.supportedValuesOf("timeZone")]);
  const usual = { features: [t("features.projector"), t("features.stepFree")] };
  const known = featuresOf([...(useRooms().data ?? []), usual]);
  return (
    <>
      <TextInput label={t("room.friendlyName")} required {...form.getInputProps("friendly_name")} />
      <SimpleGrid cols={2} spacing="sm">
        <NumberInput
          label={t("room.capacity")}
          description={t("room.capacityHint")}
          {...WHOLE}
          {...form.getInputProps("capacity")}
        />
        <Select
          label={t("room.zone")}
          searchable
          allowDeselect={false}
          limit={30}
          data={[...zones]}
          {...form.getInputProps("time_zone")}
        />
      </SimpleGrid>
      <TagsInput
        label={t("features.title")}
        description={t("features.hint")}
        maxTags={20}
        data={known}
        {...form.getInputProps("features")}
      />
      <Checkbox
        label={t("room.needsCard")}
        description={t("room.needsCardHint")}
        {...form.getInputProps("needs_tcard", { type: "checkbox" })}
      />
    </>
  );
}

function OpeningHours({ form }: { form: RoomForm }) {
  const { t } = useTranslation(["rooms", "common"]);
  const weekdays = useWeekdays();
  const hours = form.values.opening_hours;

  function add() {
    const last = hours.at(-1) ?? { day: "sunday", opens: "08:00", closes: "22:00" };
    const next = weekdays[(weekdays.findIndex(({ value }) => value === last.day) + 1) % 7];
    form.insertListItem("opening_hours", { ...last, day: next?.value ?? "monday" });
  }

  return (
    <Fieldset legend={t("rules.hours")}>
      <Stack gap="xs" align="flex-start">
        <Text size="sm" c="dimmed">
          {t(hours.length ? "rules.hoursHint" : "rules.alwaysOpen")}
        </Text>
        {[...hours.keys()].map((at) => (
          <Group key={at} gap="xs" align="flex-start">
            <NativeSelect
              aria-label={t("rules.day")}
              data={weekdays}
              {...form.getInputProps(`opening_hours.${at}.day`)}
            />
            <Group gap="xs" wrap="nowrap" align="flex-start">
              {(["opens", "closes"] as const).map((field) => (
                <TimeField
                  key={field}
                  w={104}
                  after={field === "closes" ? hours[at]?.opens : undefined}
                  aria-label={t(`rules.${field}`)}
                  required
                  {...form.getInputProps(`opening_hours.${at}.${field}`)}
                />
              ))}
              <IconButton
                icon={X}
                label={t("common:remove")}
                onClick={() => form.removeListItem("opening_hours", at)}
              />
            </Group>
          </Group>
        ))}
        <Button variant="default" size="xs" onClick={add}>
          {t("rules.addHours")}
        </Button>
      </Stack>
    </Fieldset>
  );
}

function ClosedPeriods({ form }: { form: RoomForm }) {
  const { t } = useTranslation(["rooms", "common"]);
  return (
    <Fieldset legend={t("rules.closedPeriods")}>
      <Stack gap="md">
        {[...form.values.closed_periods.entries()].map(([at, closure]) => (
          <Stack key={at} gap={6}>
            <PeriodInput
              required
              value={closure}
              onChange={(times) =>
                form.replaceListItem("closed_periods", at, { ...closure, ...times })
              }
            />
            <Group gap="xs">
              <TextInput
                aria-label={t("decide.reason")}
                placeholder={t("decide.reason")}
                maxLength={100}
                flex={1}
                {...form.getInputProps(`closed_periods.${at}.reason`)}
              />
              <IconButton
                icon={X}
                label={t("common:remove")}
                onClick={() => form.removeListItem("closed_periods", at)}
              />
            </Group>
          </Stack>
        ))}
        <Button
          variant="default"
          size="xs"
          w="fit-content"
          onClick={() => form.insertListItem("closed_periods", { ...NO_TIMES, reason: "" })}
        >
          {t("rules.addClosed")}
        </Button>
      </Stack>
    </Fieldset>
  );
}

export function RuleFields({ form }: { form: RoomForm }) {
  const { t } = useTranslation("rooms");
  const optional = { ...WHOLE, placeholder: t("rules.noLimit") };
  return (
    <>
      <Textarea label={t("rules.house")} {...form.getInputProps("house_rules")} />
      <SimpleGrid cols={{ base: 1, sm: 3 }} spacing="sm">
        <NumberInput
          label={t("rules.maxMinutes")}
          {...optional}
          {...form.getInputProps("max_minutes")}
        />
        <NumberInput
          label={t("rules.maxDays")}
          {...optional}
          {...form.getInputProps("max_days_ahead")}
        />
        <NumberInput
          label={t("rules.maxPending")}
          required
          {...WHOLE}
          {...form.getInputProps("max_pending_per_group")}
        />
      </SimpleGrid>
      <Checkbox
        label={t("rules.autoApprove")}
        description={t("rules.autoApproveHint")}
        {...form.getInputProps("auto_approve", { type: "checkbox" })}
      />
      <SimpleGrid cols={{ base: 1, sm: 2 }} spacing="sm">
        <NumberInput
          label={t("rules.buffer")}
          {...WHOLE}
          min={0}
          placeholder={t("rules.off")}
          {...form.getInputProps("buffer_minutes")}
        />
        <NumberInput
          label={t("rules.checkIn")}
          {...WHOLE}
          placeholder={t("rules.off")}
          {...form.getInputProps("check_in_minutes")}
        />
      </SimpleGrid>
      <OpeningHours form={form} />
      <ClosedPeriods form={form} />
    </>
  );
}
