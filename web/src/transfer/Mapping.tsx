import { Checkbox, Group, NativeSelect, Stack, Text } from "@mantine/core";
import { useTranslation } from "react-i18next";
import type { Schemas } from "../core/api/types";
import type en from "./en.json";
import classes from "./Mapping.module.css";
import type { Corrections, TableMapping } from "./useImport";

/** Several columns can be one of these. Any other field is taken from the column that had it. */
const ADDING = ["labels", "assignees", "assignee email", "checklist", "comments", "done", "roles"];

interface RowProps {
  name: string;
  detail: string;
  value: string;
  choices: { value: string; label: string }[];
  onChange: (value: string) => void;
}

function Row({ name, detail, value, choices, onChange }: RowProps) {
  return (
    <div className={classes.row}>
      <div>
        <Text size="sm" fw={500} truncate c={value ? undefined : "dimmed"}>
          {name}
        </Text>
        <Text size="xs" c="dimmed" truncate>
          {detail}
        </Text>
      </div>
      <NativeSelect
        size="xs"
        aria-label={name}
        value={value}
        data={choices}
        onChange={(event) => onChange(event.currentTarget.value)}
      />
    </div>
  );
}

interface Props {
  mapping: TableMapping;
  /** What the person has chosen so far, which shows before the next preview is back. */
  corrections: Corrections;
  onChange: (corrections: Corrections) => void;
}

/** Which column became which field. */
export function Columns({ mapping, corrections, onChange }: Props) {
  const { t } = useTranslation("transfer");
  const { columns = {} } = corrections;
  const choices = [
    { value: "", label: t("mapping.unread") },
    ...mapping.fields.map((value) => ({
      value,
      label: t(`fields.${value as keyof typeof en.fields}`),
    })),
  ];
  function choose(number: number, field: string) {
    const kept = Object.entries(columns).filter(
      ([, other]) => other !== field || ADDING.includes(field),
    );
    onChange({ ...corrections, columns: { ...Object.fromEntries(kept), [number]: field || null } });
  }
  if (mapping.columns.length === 0) return null;
  return (
    <Stack gap={4}>
      <Group justify="space-between" gap="xs">
        <Text size="sm" fw={600}>
          {t("mapping.columns")}
        </Text>
        <Checkbox
          size="xs"
          label={t("mapping.header")}
          checked={(corrections.header ?? mapping.header) > 0}
          onChange={(event) => onChange({ ...corrections, header: event.target.checked ? 1 : 0 })}
        />
      </Group>
      <section className={classes.rows} aria-label={t("mapping.columns")}>
        {mapping.columns.map(({ number, heading, field, samples }) => (
          <Row
            key={number}
            name={heading || t("mapping.column", { number })}
            detail={samples.join(" · ")}
            value={(number in columns ? columns[number] : field) ?? ""}
            choices={choices}
            onChange={(chosen) => choose(number, chosen)}
          />
        ))}
      </section>
    </Stack>
  );
}

/** Which value became which status or role. */
export function Values({
  mapping,
  corrections,
  onChange,
  of,
}: Props & { of: "roles" | "statuses" }) {
  const { t } = useTranslation(["transfer", "roles"]);
  const { values = {} } = corrections;
  function choicesFor(value: string) {
    if (of === "roles") {
      return mapping.meanings.map((role) => ({
        value: role,
        label: t(`roles:role.${role as Schemas["Role"]}`),
      }));
    }
    const there = mapping.meanings.map((name) => ({ value: name, label: name }));
    const isThere = mapping.meanings.some((name) => name.toLowerCase() === value.toLowerCase());
    return isThere ? there : [...there, { value, label: t("mapping.newStatus", { name: value }) }];
  }
  if (mapping.values.length === 0) return null;
  return (
    <Stack gap={4}>
      <Text size="sm" fw={600}>
        {t(`mapping.${of}`)}
      </Text>
      <section className={classes.rows} aria-label={t(`mapping.${of}`)}>
        {mapping.values.map(({ value, count, meaning }) => (
          <Row
            key={value}
            name={value}
            detail={t("mapping.rows", { count })}
            value={new Map(Object.entries(values)).get(value) ?? meaning}
            choices={choicesFor(value)}
            onChange={(chosen) =>
              onChange({ ...corrections, values: { ...values, [value]: chosen } })
            }
          />
        ))}
      </section>
    </Stack>
  );
}
