import { TextInput, type TextInputProps } from "@mantine/core";
import { useDebouncedCallback } from "@mantine/hooks";
import { Search } from "lucide-react";

interface Props extends Omit<TextInputProps, "label"> {
  label: string;
  /** Gets the trimmed text once typing pauses. */
  onSearch: (text: string) => void;
}

export function SearchBox({ label, onSearch, ...props }: Props) {
  const search = useDebouncedCallback(onSearch, 250);
  return (
    <TextInput
      type="search"
      aria-label={label}
      placeholder={label}
      leftSection={<Search size={15} />}
      maxLength={254}
      autoCapitalize="none"
      autoComplete="off"
      onChange={(event) => search(event.currentTarget.value.trim())}
      {...props}
    />
  );
}
