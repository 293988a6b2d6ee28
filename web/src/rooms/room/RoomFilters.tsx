import { MultiSelect, NumberInput, TextInput } from "@mantine/core";
import { useTranslation } from "react-i18next";
import type { RoomFilter } from "./filters";

interface Props {
  value: RoomFilter;
  features: string[];
  onChange: (filter: RoomFilter) => void;
}

export function RoomFilters({ value, features, onChange }: Props) {
  const { t } = useTranslation("rooms");
  return (
    <>
      <TextInput
        type="search"
        label={t("search.name")}
        flex="1 1 160px"
        maw={260}
        value={value.words}
        onChange={({ currentTarget }) => onChange({ ...value, words: currentTarget.value })}
      />
      <NumberInput
        label={t("search.people")}
        min={1}
        max={100_000}
        clampBehavior="strict"
        allowDecimal={false}
        hideControls
        w={90}
        value={value.people}
        onChange={(people) => onChange({ ...value, people })}
      />
      {features.length > 0 && (
        <MultiSelect
          label={t("features.title")}
          flex="1 1 200px"
          maw={380}
          searchable
          data={features}
          value={value.features}
          onChange={(chosen) => onChange({ ...value, features: chosen })}
        />
      )}
    </>
  );
}
