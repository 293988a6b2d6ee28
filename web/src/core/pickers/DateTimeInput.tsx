import { ClockFields, type ClockProps } from "./ClockFields";
import { useWallClock } from "./useWallClock";

interface Props extends Omit<ClockProps, "value" | "onChange" | "timeZone"> {
  /** An ISO 8601 instant; null while the field is empty. */
  value?: string | null;
  onChange: (instant: string | null) => void;
}

/** Edits an instant in the account's zone. Takes `getInputProps`. */
export function DateTimeInput({ value = null, onChange, ...props }: Props) {
  const { clock, zone, note, enter } = useWallClock(value);
  return (
    <ClockFields
      description={note}
      {...props}
      timeZone={zone}
      value={clock}
      onChange={(to) => onChange(enter(to))}
    />
  );
}
