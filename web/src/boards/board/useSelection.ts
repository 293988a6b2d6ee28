import { useMemo, useState } from "react";
import { isUnsaved } from "../data/edits";
import { useRights } from "../rights";
import type { Board, Task } from "../types";

/** The cards that the next command acts on: only ones that show, and that the reader may edit. */
export function useSelection(board: Board, shown: Task[]) {
  const { whyNotEdit } = useRights(board);
  // In the order of choosing.
  const [ids, setIds] = useState(new Set<string>());
  // A thumb has no Ctrl key, so selecting is also a mode, which may have nothing in it yet.
  const [begun, setBegun] = useState(false);
  const tasks = useMemo(() => shown.filter(({ id }) => ids.has(id)), [shown, ids]);

  function add(some: Task[]) {
    const allowed = some.filter((task) => !whyNotEdit(task) && !isUnsaved(task));
    setIds(new Set([...tasks, ...allowed].map(({ id }) => id)));
  }

  return {
    tasks,
    active: begun || tasks.length > 0,
    has: (task: Task) => ids.has(task.id),
    begin: () => setBegun(true),
    clear() {
      setIds(new Set());
      setBegun(false);
    },
    toggle(task: Task) {
      if (ids.has(task.id)) setIds(new Set([...ids].filter((id) => id !== task.id)));
      else add([task]);
    },
    /** From the card chosen last to this one, if both are in the list. */
    extend(task: Task, list: Task[]) {
      const [lastId, to] = [[...ids].at(-1), list.indexOf(task)];
      const from = list.findIndex(({ id }) => id === lastId);
      add(from < 0 ? [task] : [...list.slice(Math.min(from, to), Math.max(from, to) + 1)]);
    },
  };
}

export type Selection = ReturnType<typeof useSelection>;
