import { useMemo } from "react";
import { createSignal } from "../../core/ui/signal";
import { toast } from "../../core/ui/toast";
import { resync } from "../sync";
import type { BoardState, Task } from "../types";

export interface Write {
  boardId: string;
  /** The board's tasks as they will be once it has been saved. */
  foresee: (tasks: Task[]) => Task[];
  send: () => Promise<void>;
}

const waiting = createSignal<Write[]>([]);
let last: Promise<unknown> = Promise.resolve();

addEventListener("beforeunload", (event) => waiting.get().length > 0 && event.preventDefault());

/**
 * Shows a write at once, and sends it after those before it, since it may build on them. If it is
 * refused it is taken back, the reason is shown, and the result is false.
 */
export function enqueue(write: Write): Promise<boolean> {
  waiting.set([...waiting.get(), write]);
  async function attempt() {
    try {
      await write.send();
      return true;
    } catch (error) {
      toast.error(error);
      return false;
    } finally {
      waiting.set(waiting.get().filter((other) => other !== write));
      if (waiting.get()[0]?.boardId !== write.boardId) void resync(write.boardId);
    }
  }
  const outcome = last.then(attempt);
  last = outcome;
  return outcome;
}

/** The board with the writes that are still on their way already made. */
export function useForeseen(state: BoardState): BoardState {
  const writes = waiting.useValue();
  return useMemo(() => {
    const own = writes.filter(({ boardId }) => boardId === state.board.id);
    if (own.length === 0) return state;
    return { ...state, tasks: own.reduce((tasks, write) => write.foresee(tasks), state.tasks) };
  }, [state, writes]);
}
