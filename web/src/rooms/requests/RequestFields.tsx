import { Alert, Button, Group, Textarea, TextInput } from "@mantine/core";
import type { UseFormReturnType } from "@mantine/form";
import type { ReactNode } from "react";
import { useTranslation } from "react-i18next";
import { ApiError } from "../../core/api/errors";
import { useDates } from "../../core/time/dates";
import { PeriodInput, type Times } from "../PeriodInput";
import type { Period, Room } from "../queries";
import { RoomSelect } from "./RoomSelect";

export interface RequestValues extends Times {
  room: string;
  title: string;
  description: string;
}

export const isSlotTaken = (error: unknown): error is ApiError =>
  error instanceof ApiError && error.code === "slot_taken";

/** The refusal of a taken slot, with the next free ones to pick from. */
function SlotTaken({ error, onPick }: { error: ApiError; onPick: (slot: Period) => void }) {
  const { t } = useTranslation("rooms");
  const dates = useDates();
  const slots = (error.body as { next_free_slots?: Period[] }).next_free_slots ?? [];
  return (
    <Alert color="red" title={error.message}>
      {slots.length > 0 && t("request.nextFree")}
      <Group gap="xs" mt={6}>
        {slots.map((slot) => (
          <Button key={slot.start_date} variant="default" size="xs" onClick={() => onPick(slot)}>
            {dates.range(slot.start_date, slot.end_date)}
          </Button>
        ))}
      </Group>
    </Alert>
  );
}

interface Props {
  form: UseFormReturnType<RequestValues>;
  rooms: Room[];
  /** The attempt to send the form. */
  attempt: { error: unknown; reset: () => void };
  /** Shown under the times. */
  children?: ReactNode;
}

export function RequestFields({ form, rooms, attempt, children }: Props) {
  const { t } = useTranslation(["rooms", "common"]);

  function setTimes(times: Times) {
    form.setValues(times);
    attempt.reset();
  }

  return (
    <>
      <TextInput
        label={t("request.title")}
        required
        maxLength={100}
        data-autofocus
        {...form.getInputProps("title")}
      />
      <RoomSelect rooms={rooms} required allowDeselect={false} {...form.getInputProps("room")} />
      <PeriodInput required value={form.values} errors={form.errors} onChange={setTimes} />
      {isSlotTaken(attempt.error) && <SlotTaken error={attempt.error} onPick={setTimes} />}
      {children}
      <Textarea
        label={t("common:description")}
        description={t("request.descriptionHint")}
        {...form.getInputProps("description")}
      />
    </>
  );
}
