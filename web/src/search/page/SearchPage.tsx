import { Button, Chip, Group, Stack, TextInput } from "@mantine/core";
import { useDebouncedValue } from "@mantine/hooks";
import { Search } from "lucide-react";
import { useTranslation } from "react-i18next";
import { useLocation, useSearchParams } from "wouter";
import { Page } from "../../core/layout/Page";
import { Empty } from "../../core/ui/states";
import { type Filters, NARROWING, searchHref, without } from "../filters";
import { FilterBar } from "./FilterBar";
import { Results } from "./Results";
import classes from "./Search.module.css";
import { CHOICES, choiceIn } from "./useHits";

export default function SearchPage() {
  const { t } = useTranslation("search");
  const [, navigate] = useLocation();
  const filters: Filters = Object.fromEntries(useSearchParams()[0]);
  const change = (changes: Filters) =>
    navigate(searchHref({ ...filters, ...changes }), { replace: true });
  const typed = filters.q ?? "";
  const [q] = useDebouncedValue(typed.trim(), 200);
  const narrowed = NARROWING.some((name) => filters[name]);
  const widen = (narrowed || filters.kind) && (
    <Button variant="default" onClick={() => change(without([...NARROWING, "kind"]))}>
      {t("filters.clear")}
    </Button>
  );

  return (
    <Page title={t("title")} width="narrow">
      <Stack gap="sm">
        <TextInput
          type="search"
          size="md"
          autoFocus
          maxLength={200}
          aria-label={t("label")}
          placeholder={t("label")}
          leftSection={<Search size={18} />}
          value={typed}
          onChange={(event) => change({ q: event.currentTarget.value })}
        />
        <Chip.Group
          value={choiceIn(filters) ?? "all"}
          onChange={(kind) => change({ kind: kind === "all" ? "" : String(kind) })}
        >
          <Group gap={6} role="radiogroup" aria-label={t("filters.kind")}>
            {(["all", ...CHOICES] as const).map((kind) => (
              <Chip
                key={kind}
                name="kind"
                value={kind}
                icon={null}
                classNames={{ label: classes.chip }}
              >
                {t(`kinds.${kind}`)}
              </Chip>
            ))}
          </Group>
        </Chip.Group>
        <FilterBar filters={filters} onChange={change} />
      </Stack>
      {q || narrowed ? (
        <Results filters={{ ...filters, q }} widen={widen} />
      ) : (
        <Empty icon={Search} title={t("start.title")}>
          {t("start.text")}
        </Empty>
      )}
    </Page>
  );
}
