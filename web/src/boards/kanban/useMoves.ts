import { useMutation } from "@tanstack/react-query";
import { useMemo, useState } from "react";
import { toast } from "../../core/ui/toast";
import type { Task } from "../types";
import { patchTask } from "../writes";
import { type Gap, inColumns, type Move, moveInto } from "./order";

/** The columns as shown, with moves that are still on their way already made. */
export function useMoves(all: Task[], shown: Task[]) {
  const [pending, setPending] = useState(new Map<string, Move>());
  const columns = useMemo(() => inColumns(shown, pending), [shown, pending]);
  const send = useMutation({
    // One at a time, since a move may name a card that the one before it placed.
    scope: { id: "moves" },
    mutationFn: ({ task, move }: { task: Task; move: Move }) =>
      patchTask(task, { status: move.statusId, place: move.place }),
    onError: toast.error,
    onSettled(_saved, _error, { move }) {
      setPending((moves) => new Map([...moves].filter(([, other]) => other !== move)));
    },
  });

  function others(task: Task, statusId: string, among = columns): Task[] {
    return among.get(statusId)?.filter(({ id }) => id !== task.id) ?? [];
  }

  function gapOf(task: Task): Gap {
    const statusId = pending.get(task.id)?.statusId ?? task.status.id;
    const index = columns.get(statusId)?.findIndex(({ id }) => id === task.id) ?? 0;
    return { statusId, index };
  }

  function moveTo(task: Task, gap: Gap) {
    const from = gapOf(task);
    if (from.statusId === gap.statusId && from.index === gap.index) return;
    const whole = others(task, gap.statusId, inColumns(all, pending));
    const move = moveInto(gap, others(task, gap.statusId), whole);
    setPending(new Map(pending).set(task.id, move));
    send.mutate({ task, move });
  }

  return { columns, others, gapOf, moveTo };
}

export type Moves = ReturnType<typeof useMoves>;
