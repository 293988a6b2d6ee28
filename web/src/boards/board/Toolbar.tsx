import { Checkbox, MultiSelect, SegmentedControl, Select, TextInput } from "@mantine/core";
import { ListFilter, Search } from "lucide-react";
import { useMemo, useState } from "react";
import { useTranslation } from "react-i18next";
import { useLocation } from "wouter";
import { Slot } from "../../core/plugins/Slot";
import { AddButton } from "../../core/ui/AddButton";
import { Guarded } from "../../core/ui/Guarded";
import { IconButton } from "../../core/ui/IconButton";
import classes from "../Board.module.css";
import { boardHref } from "../paths";
import { useRights } from "../rights";
import type { BoardState } from "../types";
import { type Filters, labelsOf } from "./filters";

export type Layout = "kanban" | "table";

interface FilterProps {
  state: BoardState;
  filters: Filters;
  onFilters: (filters: Filters) => void;
}

/** A choice stays on offer while it is chosen, or it could not be cleared. */
function withChosen(options: string[], chosen: string | null): string[] {
  return chosen && !options.includes(chosen) ? [...options, chosen] : options;
}

function FilterFields({ state: { tasks, statuses }, filters, onFilters }: FilterProps) {
  const { t } = useTranslation("boards");
  const people = useMemo(
    () => [...new Set(tasks.flatMap((task) => task.assignedUsers))].sort(),
    [tasks],
  );
  const labels = useMemo(() => labelsOf(tasks).map(({ name }) => name), [tasks]);
  const choices = { person: people, label: labels };
  const clearing = { clearable: true, clearButtonProps: { "aria-label": t("filter.clear") } };
  return (
    <>
      <MultiSelect
        size="xs"
        miw={150}
        aria-label={t("filter.statuses")}
        placeholder={filters.statuses.length > 0 ? undefined : t("filter.statuses")}
        data={statuses.map(({ id, name }) => ({ value: id, label: name }))}
        value={filters.statuses}
        onChange={(ids) => onFilters({ ...filters, statuses: ids })}
        {...clearing}
      />
      {(["person", "label"] as const).map((name) => {
        const options = withChosen(choices[name], filters[name]);
        return options.length === 0 ? null : (
          <Select
            key={name}
            size="xs"
            w={120}
            aria-label={t(`filter.${name}`)}
            placeholder={t(`filter.${name}`)}
            data={options}
            value={filters[name]}
            onChange={(value) => onFilters({ ...filters, [name]: value })}
            {...clearing}
          />
        );
      })}
      {(filters.archived || tasks.some((task) => task.archived)) && (
        <Checkbox
          size="xs"
          label={t("task.archived")}
          checked={filters.archived}
          onChange={(event) => onFilters({ ...filters, archived: event.currentTarget.checked })}
        />
      )}
    </>
  );
}

interface Props extends FilterProps {
  layout: Layout;
  onLayout: (layout: Layout) => void;
}

export function Toolbar({ layout, onLayout, ...props }: Props) {
  const { t } = useTranslation("boards");
  const [, navigate] = useLocation();
  const [unfolded, setUnfolded] = useState(false);
  const { state, filters, onFilters } = props;
  const { board } = state;
  const filtered = filters.statuses[0] || filters.person || filters.label || filters.archived;
  return (
    <div className={classes.toolbar}>
      <TextInput
        type="search"
        size="xs"
        className={classes.search}
        aria-label={t("filter.text")}
        placeholder={t("filter.text")}
        leftSection={<Search size={14} />}
        value={filters.text}
        onChange={(event) => onFilters({ ...filters, text: event.currentTarget.value })}
      />
      <IconButton
        icon={ListFilter}
        label={t("filter.more")}
        hiddenFrom="sm"
        variant={filtered ? "light" : "subtle"}
        color={filtered ? "brand" : "gray"}
        aria-expanded={unfolded}
        onClick={() => setUnfolded(!unfolded)}
      />
      <div className={classes.filters} data-unfolded={unfolded}>
        <FilterFields {...props} />
      </div>
      <div className={classes.tools}>
        <Slot name="board.toolbar" props={{ board }} />
        <SegmentedControl
          size="xs"
          aria-label={t("layout.label")}
          data={(["kanban", "table"] as const).map((value) => ({
            value,
            label: t(`layout.${value}`),
          }))}
          value={layout}
          onChange={(value) => onLayout(value as Layout)}
        />
        <Guarded reason={useRights(board).whyNotAdd}>
          <AddButton onClick={() => navigate(`${boardHref(board)}/task/add`)}>
            {t("task.add")}
          </AddButton>
        </Guarded>
      </div>
    </div>
  );
}
