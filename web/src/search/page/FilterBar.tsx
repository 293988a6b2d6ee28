import { Checkbox, Select } from "@mantine/core";
import { useQueries } from "@tanstack/react-query";
import { Hash, UserRound } from "lucide-react";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { personOptions } from "../../groups/people";
import { membersQuery, useGroups } from "../../groups/queries";
import { type Filters, SCOPES, type Scope, without } from "../filters";
import { usePlaces } from "../places";
import { DateFilter } from "./DateFilter";
import classes from "./Search.module.css";

export interface FilterProps {
  filters: Filters;
  onChange: (changes: Filters) => void;
}

function useSelectProps(label: string) {
  const { t } = useTranslation("search");
  return {
    "aria-label": label,
    limit: 50,
    searchable: true,
    clearable: true,
    selectFirstOptionOnChange: true,
    nothingFoundMessage: t("filters.nothing"),
    clearButtonProps: { "aria-label": t("filters.remove", { label }), "aria-hidden": false },
    comboboxProps: { width: 280, position: "bottom-start", shadow: "md" },
  } as const;
}

function PersonFilter({ filters: { by }, onChange }: FilterProps) {
  const { t } = useTranslation("search");
  const [wanted, setWanted] = useState(false);
  const groups = useGroups().data ?? [];
  const lists = useQueries({
    queries: groups.map(({ gid }) => ({ ...membersQuery(gid), enabled: wanted || Boolean(by) })),
  });
  const people = new Map(lists.flatMap(({ data = [] }) => data.map((one) => [one.username, one])));
  const options = personOptions([...people.values()]);
  if (by && !people.has(by)) options.push({ value: by, label: `@${by}` });
  return (
    <Select
      {...useSelectProps(t("filters.person"))}
      placeholder={t("filters.anyone")}
      leftSection={<UserRound size={15} />}
      data={options}
      value={by ?? null}
      onFocus={() => setWanted(true)}
      onChange={(username) => onChange({ by: username ?? "" })}
    />
  );
}

const keyOf = (scope: Scope) => SCOPES.map((name) => scope[name] ?? "").join("/");

function PlaceFilter({ filters, onChange }: FilterProps) {
  const { t } = useTranslation("search");
  const { places, loading } = usePlaces();
  const options = places.flatMap(({ scope, name, kind, topic, detail }) => {
    const label = `${name} · ${topic ? detail : t(`kind.${kind}`)}`;
    return scope ? { value: keyOf(scope), label, scope } : [];
  });
  const chosen = SCOPES.some((name) => filters[name]) ? keyOf(filters) : null;
  const optionOf = (key: string | null) => options.find(({ value }) => value === key);
  if (chosen && !optionOf(chosen)) {
    options.push({ value: chosen, label: loading ? "…" : t("filters.unknown"), scope: {} });
  }
  return (
    <Select
      {...useSelectProps(t("filters.place"))}
      placeholder={t("filters.anywhere")}
      leftSection={<Hash size={15} />}
      data={options}
      value={chosen}
      onChange={(key) => onChange({ ...without(SCOPES), ...optionOf(key)?.scope })}
    />
  );
}

export function FilterBar(props: FilterProps) {
  const { t } = useTranslation("search");
  return (
    <div className={classes.filters}>
      <PersonFilter {...props} />
      <PlaceFilter {...props} />
      <DateFilter {...props} />
      <Checkbox
        label={t("filters.file")}
        checked={Boolean(props.filters.has_file)}
        onChange={(event) =>
          props.onChange({ has_file: event.currentTarget.checked ? "true" : "" })
        }
      />
    </div>
  );
}
