import {
  Button,
  Group,
  Input,
  SegmentedControl,
  SimpleGrid,
  Stack,
  Textarea,
  TextInput,
} from "@mantine/core";
import { type UseFormReturnType, useForm } from "@mantine/form";
import { Plus, X } from "lucide-react";
import { DateTime } from "luxon";
import { useTranslation } from "react-i18next";
import { useLocation } from "wouter";
import { api, body } from "../../../core/api/client";
import type { Schemas } from "../../../core/api/types";
import { useAction } from "../../../core/api/useAction";
import { FormDialog } from "../../../core/forms/FormDialog";
import { DateTimeInput } from "../../../core/pickers/DateTimeInput";
import { DayField } from "../../../core/pickers/DayField";
import type { TopicProps } from "../../../core/plugins/slots";
import { useDates } from "../../../core/time/dates";
import { IconButton } from "../../../core/ui/IconButton";
import { topicParams } from "../../../groups/queries";
import { DAYTIME, type Hours, HoursFields, LengthField } from "../../times/HoursFields";
import { keyOf, POLLS, pollHref } from "../queries";

const MOST_OPTIONS = 50;

interface Draft {
  title: string;
  description: string;
  duration: number;
  kind: "list" | "grid";
  options: (string | null)[];
  grid: { first_day: string; last_day: string };
  hours: Hours;
  deadline: string | null;
}

type FormProps = { form: UseFormReturnType<Draft> };

const instantOf = (time: DateTime) => time.toUTC().toISO({ suppressMilliseconds: true });

function pollIn({ kind, options, grid, hours, ...rest }: Draft): Schemas["NewPoll"] {
  if (kind === "list") return { ...rest, options: options.filter((time) => time !== null) };
  return { ...rest, grid: { ...grid, ...hours, step: rest.duration % 30 === 0 ? 30 : 15 } };
}

function Options({ form }: FormProps) {
  const { t } = useTranslation("polls");
  const { zone } = useDates();
  const { options } = form.values;
  const last = options.findLast((time) => time !== null);
  const next = last ? instantOf(DateTime.fromISO(last, { zone }).plus({ days: 1 })) : null;
  return (
    <Stack gap={6}>
      {options.map((_, at) => (
        // biome-ignore lint/suspicious/noArrayIndexKey: an option has no identity but its place
        <Group key={at} gap={6} wrap="nowrap" align="flex-start">
          <DateTimeInput
            flex={1}
            required
            description={null}
            aria-label={t("new.optionDay", { number: at + 1 })}
            time={{ "aria-label": t("new.option", { number: at + 1 }) }}
            {...form.getInputProps(`options.${at}`)}
          />
          <IconButton
            icon={X}
            label={t("new.removeOption", { number: at + 1 })}
            disabled={options.length === 1}
            onClick={() => form.removeListItem("options", at)}
          />
        </Group>
      ))}
      {form.errors.options && <Input.Error>{form.errors.options}</Input.Error>}
      <Button
        size="xs"
        variant="default"
        w="fit-content"
        leftSection={<Plus size={15} />}
        disabled={options.length >= MOST_OPTIONS}
        onClick={() => form.insertListItem("options", next)}
      >
        {t("new.addOption")}
      </Button>
    </Stack>
  );
}

function Days({ form }: FormProps) {
  const { t } = useTranslation("polls");
  const today = useDates().dayKey(Date.now());
  const { grid, hours } = form.values;
  return (
    <>
      <SimpleGrid cols={2} spacing="sm">
        <DayField
          label={t("new.firstDay")}
          required
          min={today}
          {...form.getInputProps("grid.first_day")}
        />
        <DayField
          label={t("new.lastDay")}
          required
          min={grid.first_day}
          {...form.getInputProps("grid.last_day")}
        />
      </SimpleGrid>
      <HoursFields value={hours} onChange={(to) => form.setFieldValue("hours", to)} />
      {form.errors.grid && <Input.Error>{form.errors.grid}</Input.Error>}
    </>
  );
}

interface Props extends TopicProps {
  draft?: Partial<Draft>;
  onClose: () => void;
}

/** Opens a poll, and leads to it. */
export default function NewPollDialog({ draft, onClose, ...place }: Props) {
  const { t } = useTranslation(["polls", "common"]);
  const [, navigate] = useLocation();
  const { zone } = useDates();
  const tomorrow = DateTime.now().setZone(zone).startOf("day").plus({ days: 1 });
  const form = useForm<Draft>({
    initialValues: {
      title: "",
      description: "",
      duration: 60,
      kind: draft?.options ? "list" : "grid",
      options: [0, 1, 2].map((days) => instantOf(tomorrow.plus({ days }).set({ hour: 17 }))),
      grid: {
        first_day: tomorrow.toISODate() ?? "",
        last_day: tomorrow.plus({ days: 6 }).toISODate() ?? "",
      },
      hours: DAYTIME,
      deadline: null,
      ...draft,
    },
  });
  const create = useAction({
    run: (values: Draft) =>
      body(
        api.POST(POLLS, {
          params: { path: topicParams(place.group, place.topic) },
          body: pollIn(values),
        }),
      ),
    refresh: [keyOf(place)],
    form,
    onSuccess: ({ id }) => navigate(pollHref(place, id)),
  });
  const { kind, duration } = form.values;
  return (
    <FormDialog
      title={t("new.title")}
      action={t("new.open")}
      size="520px"
      pending={create.isPending}
      onSubmit={form.onSubmit((values) => create.mutate(values))}
      onClose={onClose}
    >
      <Group gap="sm" align="flex-start">
        <TextInput
          label={t("new.name")}
          required
          maxLength={100}
          flex="1 1 200px"
          data-autofocus
          {...form.getInputProps("title")}
        />
        <LengthField
          value={duration}
          error={form.errors.duration}
          onChange={(to) => form.setFieldValue("duration", to)}
        />
      </Group>
      <SegmentedControl
        aria-label={t("new.kind")}
        data={(["grid", "list"] as const).map((value) => ({ value, label: t(`new.${value}`) }))}
        {...form.getInputProps("kind")}
      />
      {kind === "list" ? <Options form={form} /> : <Days form={form} />}
      <DateTimeInput
        label={t("new.deadline")}
        usually="23:59"
        description={t("new.deadlineText", { zone: zone.replaceAll("_", " ") })}
        {...form.getInputProps("deadline")}
      />
      <Textarea
        label={t("common:description")}
        maxLength={2000}
        {...form.getInputProps("description")}
      />
    </FormDialog>
  );
}
