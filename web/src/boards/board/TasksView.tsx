import { useLocalStorage } from "@mantine/hooks";
import { useDeferredValue, useMemo, useState } from "react";
import { Loading } from "../../core/ui/states";
import { undoLast } from "../data/undo";
import { Kanban } from "../kanban/Kanban";
import { useWholeBoard } from "../sync";
import { Timeline } from "../timeline/Timeline";
import type { BoardState } from "../types";
import { matching, NO_FILTERS, searchesAll } from "./filters";
import { SelectionBar } from "./SelectionBar";
import { ShortcutsDialog } from "./ShortcutsDialog";
import { useShortcuts, useTaskCommands } from "./shortcuts";
import { TaskTable } from "./TaskTable";
import { LAYOUTS, type Layout, Toolbar } from "./Toolbar";
import { useSelection } from "./useSelection";

export function TasksView({ state }: { state: BoardState }) {
  const [filters, setFilters] = useState(NO_FILTERS);
  const gone = (id: string) => state.statuses.every((status) => status.id !== id);
  if (filters.statuses.some(gone)) {
    setFilters({ ...filters, statuses: filters.statuses.filter((id) => !gone(id)) });
  }
  const [layout, setLayout] = useLocalStorage<Layout>({
    key: "weschedule.boardLayout",
    defaultValue: "kanban",
    getInitialValueInEffect: false,
  });
  const applied = useDeferredValue(filters);
  const shown = useMemo(() => matching(state.tasks, applied), [state.tasks, applied]);
  const loading = useWholeBoard(state, layout !== "kanban" || searchesAll(applied));
  const selection = useSelection(state.board, shown);
  const [helping, setHelping] = useState(false);
  useShortcuts({
    ...useTaskCommands(state.board, shown, selection),
    undo: () => undoLast(state.board.id),
    layout: () => setLayout(LAYOUTS[LAYOUTS.indexOf(layout) + 1] ?? "kanban"),
    help: () => setHelping(true),
  });
  const views = {
    kanban: <Kanban state={state} shown={shown} filters={applied} selection={selection} />,
    table: <TaskTable state={state} shown={shown} selection={selection} />,
    timeline: <Timeline state={state} shown={shown} />,
  };
  return (
    <>
      <Toolbar
        state={state}
        filters={filters}
        onFilters={setFilters}
        layout={layout}
        onLayout={setLayout}
        selection={selection}
        onHelp={() => setHelping(true)}
      />
      {loading ? <Loading /> : views[layout]}
      {selection.active && <SelectionBar selection={selection} />}
      {helping && <ShortcutsDialog onClose={() => setHelping(false)} />}
    </>
  );
}
