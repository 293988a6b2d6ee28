import { TextInput, type TextInputProps } from "@mantine/core";
import { DateTime } from "luxon";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { browserZone, useDates } from "../time/dates";

interface Props extends Omit<TextInputProps, "value" | "onChange"> {
  /** An ISO 8601 instant; null while the field is empty or incomplete. */
  value?: string | null;
  onChange: (instant: string | null) => void;
  /** The account's zone by default. */
  timeZone?: string | null;
}

function wallClock(instant: string | null, zone: string): string {
  return instant ? DateTime.fromISO(instant, { zone }).toFormat("yyyy-MM-dd'T'HH:mm") : "";
}

function instantOf(clock: string, zone: string): string | null {
  return DateTime.fromISO(clock, { zone }).toUTC().toISO({ suppressMilliseconds: true });
}

/** Edits an instant as wall-clock time, with the device's own picker. Takes `getInputProps`. */
export function DateTimeInput({ value = null, onChange, timeZone, ...props }: Props) {
  const { t } = useTranslation();
  const { zone } = useDates(timeZone);
  // Typing passes through times that a clock change skips; rewriting them would fight the typist.
  const [typed, setTyped] = useState("");
  const shown = instantOf(typed, zone) === value ? typed : wallClock(value, zone);
  return (
    <TextInput
      type="datetime-local"
      max="9999-12-31T23:59"
      description={
        zone === browserZone ? undefined : t("inZone", { zone: zone.replaceAll("_", " ") })
      }
      {...props}
      value={shown}
      onChange={({ currentTarget }) => {
        setTyped(currentTarget.value);
        onChange(instantOf(currentTarget.value, zone));
      }}
    />
  );
}
