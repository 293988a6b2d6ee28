import i18next from "i18next";
import { toast } from "../../core/ui/toast";
import { statusName } from "../marks";
import { knownState } from "../sync";
import type { Status, Task } from "../types";
import { type Edit, editTask, lastPosition } from "./edits";
import { byPosition, placeBetween } from "./places";

const REMEMBERED = 50;

interface Step {
  boardId: string;
  undo: () => void;
}

let steps: Step[] = [];

function take(step: Step | undefined) {
  if (!step || !steps.includes(step)) return;
  steps = steps.filter((other) => other !== step);
  step.undo();
  toast.success(i18next.t("boards:undo.done"));
}

export function undoLast(boardId: string) {
  take(steps.findLast((step) => step.boardId === boardId));
}

/** Makes an edit to each task, and offers to reverse those that were not refused. */
function undoably(
  tasks: Task[],
  message: string,
  edit: (task: Task) => Edit,
  reverse: (before: Task) => Edit,
) {
  const [first] = tasks;
  if (!first) return;
  const refused = new Set<Task>();
  const step = {
    boardId: first.boardId,
    undo() {
      for (const task of tasks) if (!refused.has(task)) void editTask(task, () => reverse(task));
    },
  };
  steps = [...steps.slice(1 - REMEMBERED), step];
  const withdraw = toast.offer(message, {
    label: i18next.t("boards:undo.label"),
    run: () => take(step),
  });
  for (const task of tasks) {
    void editTask(task, edit(task)).then((saved) => {
      if (!saved && refused.add(task).size === tasks.length) {
        steps = steps.filter((other) => other !== step);
        withdraw();
      }
    });
  }
}

/** Back between whichever cards are now on either side of where it was. */
function formerPlace({ id, boardId, status, position }: Task): Edit {
  const column = (knownState(boardId)?.tasks ?? [])
    .filter((one) => one.status.id === status.id && one.id !== id)
    .sort(byPosition);
  const above = column.findLast((one) => one.position < position);
  const below = column.find((one) => one.position > position);
  return { status, ...placeBetween(above, below), position };
}

/** To a given place, or else to the end of the status. */
export function moveTasks(tasks: Task[], { id, name }: Status, place?: Edit) {
  const moving = tasks.filter(({ status }) => place || status.id !== id).sort(byPosition);
  const message = i18next.t("boards:undo.moved", {
    count: moving.length,
    status: statusName(name),
  });
  const edit = () => ({ status: { id, name }, position: lastPosition(), ...place });
  undoably(moving, message, edit, formerPlace);
}

export function archiveTasks(tasks: Task[], archived: boolean) {
  const count = tasks.length;
  const message = i18next.t(archived ? "boards:undo.archived" : "boards:undo.restored", { count });
  undoably(
    tasks,
    message,
    () => ({ archived }),
    (before) => ({ archived: before.archived }),
  );
}

export function redateTask(task: Task, dates: Edit) {
  undoably(
    [task],
    i18next.t("boards:undo.redated"),
    () => dates,
    ({ startDate, dueDate }) => ({ startDate, dueDate }),
  );
}
