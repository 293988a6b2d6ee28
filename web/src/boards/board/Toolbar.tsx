import { Checkbox, MultiSelect, SegmentedControl, Select, TextInput } from "@mantine/core";
import { Keyboard, ListFilter, Search, SquareCheck } from "lucide-react";
import { useMemo, useRef, useState } from "react";
import { useTranslation } from "react-i18next";
import { useLocation } from "wouter";
import { Slot } from "../../core/plugins/Slot";
import { collate } from "../../core/text/collate";
import { AddButton } from "../../core/ui/AddButton";
import { Guarded } from "../../core/ui/Guarded";
import { IconButton } from "../../core/ui/IconButton";
import classes from "../Board.module.css";
import { statusOptions } from "../marks";
import { boardHref } from "../paths";
import { useRights } from "../rights";
import { assigned } from "../sorting";
import type { BoardState } from "../types";
import type { Filters } from "./filters";
import { useShortcuts } from "./shortcuts";
import type { Selection } from "./useSelection";

export const LAYOUTS = ["kanban", "table", "timeline"] as const;
export type Layout = (typeof LAYOUTS)[number];

interface FilterProps {
  state: BoardState;
  filters: Filters;
  onFilters: (filters: Filters) => void;
}

/** A choice stays on offer while it is chosen, or it could not be cleared. */
function withChosen(names: Map<string, string>, chosen: string | null) {
  const options = [...names].map(([value, label]) => ({ value, label }));
  if (chosen && !names.has(chosen)) options.push({ value: chosen, label: chosen });
  return options.sort((a, b) => collate(a.label, b.label));
}

function FilterFields({ state: { tasks, statuses, labels }, filters, onFilters }: FilterProps) {
  const { t } = useTranslation("boards");
  const people = useMemo(
    () => new Map(tasks.flatMap(assigned).map(({ username, name }) => [username, name])),
    [tasks],
  );
  const choices = { person: people, label: new Map(labels.map(({ name }) => [name, name])) };
  const clearing = { clearable: true, clearButtonProps: { "aria-label": t("filter.clear") } };
  return (
    <>
      <MultiSelect
        size="xs"
        miw={150}
        styles={{ inputField: { width: 120 } }}
        aria-label={t("filter.statuses")}
        placeholder={filters.statuses.length > 0 ? undefined : t("filter.statuses")}
        data={statusOptions(statuses)}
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
            w={110}
            aria-label={t(`filter.${name}`)}
            placeholder={t(`filter.${name}`)}
            data={options}
            value={filters[name]}
            onChange={(value) => onFilters({ ...filters, [name]: value })}
            {...clearing}
          />
        );
      })}
      {(filters.archived || statuses.some((status) => status.archivedCount > 0)) && (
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
  selection: Selection;
  onHelp: () => void;
}

export function Toolbar({ layout, onLayout, selection, onHelp, ...props }: Props) {
  const { t } = useTranslation("boards");
  const [, navigate] = useLocation();
  const [unfolded, setUnfolded] = useState(false);
  const { state, filters, onFilters } = props;
  const { board } = state;
  const search = useRef<HTMLInputElement>(null);
  useShortcuts({ search: () => search.current?.focus() });
  const filtered = filters.statuses[0] || filters.person || filters.label || filters.archived;
  return (
    <div className={classes.toolbar}>
      <TextInput
        ref={search}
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
      {board.can.editOwnTasks && layout === "kanban" && (
        <IconButton
          icon={SquareCheck}
          label={t("select.several")}
          variant={selection.active ? "light" : "subtle"}
          aria-pressed={selection.active}
          onClick={selection.active ? selection.clear : selection.begin}
        />
      )}
      <div className={classes.filters} data-unfolded={unfolded}>
        <FilterFields {...props} />
      </div>
      <div className={classes.tools}>
        <IconButton icon={Keyboard} label={t("keys.title")} visibleFrom="md" onClick={onHelp} />
        <Slot name="board.toolbar" props={{ board }} />
        <SegmentedControl
          size="xs"
          aria-label={t("layout.label")}
          data={LAYOUTS.map((value) => ({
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
