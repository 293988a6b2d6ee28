import { useLocalStorage } from "@mantine/hooks";
import { useDeferredValue, useMemo, useState } from "react";
import { Kanban } from "../kanban/Kanban";
import type { BoardState } from "../types";
import { matching, NO_FILTERS } from "./filters";
import { TaskTable } from "./TaskTable";
import { type Layout, Toolbar } from "./Toolbar";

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
  return (
    <>
      <Toolbar
        state={state}
        filters={filters}
        onFilters={setFilters}
        layout={layout}
        onLayout={setLayout}
      />
      {layout === "table" ? (
        <TaskTable state={state} shown={shown} />
      ) : (
        <Kanban state={state} shown={shown} statusIds={applied.statuses} />
      )}
    </>
  );
}
