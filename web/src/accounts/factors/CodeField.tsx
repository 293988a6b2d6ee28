import { TextInput, type TextInputProps } from "@mantine/core";
import classes from "./factors.module.css";

interface Props extends Omit<TextInputProps, "onChange"> {
  /** False where a recovery code may be typed, which needs the whole keyboard. */
  digitsOnly: boolean;
  onChange: (code: string) => void;
  /** Called when it holds six digits. */
  onComplete?: (code: string) => void;
}

/** One field, not six, so that pasting, autofill and screen readers all work. */
export function CodeField({ digitsOnly, onChange, onComplete, ...input }: Props) {
  return (
    <TextInput
      name="code"
      autoComplete="one-time-code"
      inputMode={digitsOnly ? "numeric" : "text"}
      autoCapitalize="none"
      autoCorrect="off"
      spellCheck={false}
      maxLength={64}
      required
      withAsterisk={false}
      classNames={{ input: digitsOnly ? classes.digits : classes.code }}
      onChange={({ currentTarget: { value } }) => {
        onChange(value);
        if (digitsOnly && /^\s*\d{3}\s?\d{3}\s*$/.test(value)) onComplete?.(value);
      }}
      {...input}
    />
  );
}
