import { useWindowEvent } from "@mantine/hooks";
import { useSession } from "../../core/session/useSession";
import { isUnsaved } from "../data/edits";
import { archiveTasks } from "../data/undo";
import { toggleAssignee } from "../fields/choosers";
import { type Field, pick } from "../fields/picking";
import { useRights } from "../rights";
import type { Board, Task } from "../types";
import type { Selection } from "./useSelection";

/** Each command's keys, as `KeyboardEvent.key` names them, in the order that the help lists them. */
export const KEYS = {
  add: ["n"],
  search: ["/"],
  down: ["ArrowDown", "j"],
  up: ["ArrowUp", "k"],
  left: ["ArrowLeft"],
  right: ["ArrowRight"],
  open: ["Enter"],
  lift: [" "],
  select: ["x"],
  status: ["s"],
  assignedUsers: ["a"],
  takeOn: ["m"],
  labels: ["l"],
  dueDate: ["d"],
  archive: ["c"],
  undo: ["z"],
  layout: ["v"],
  clear: ["Escape"],
  help: ["?"],
};

export type Command = keyof typeof KEYS;

const TYPING = "textarea, select, input:not([type=checkbox], [type=radio]), [role=menu]";

/** Runs commands by their keys, unless someone is typing or a dialog is open. */
export function useShortcuts(commands: Partial<Record<Command, () => void>>) {
  useWindowEvent("keydown", (event) => {
    const { key, ctrlKey, metaKey, altKey, shiftKey, target } = event;
    const modified = altKey || ((ctrlKey || metaKey) && (key !== "z" || shiftKey));
    const busy =
      (target instanceof Element &&
        target.closest(key.startsWith("Arrow") ? `input, ${TYPING}` : TYPING)) ||
      document.querySelector("[role=dialog]");
    if (modified || busy || event.defaultPrevented) return;
    const pressed = key.length === 1 ? key.toLowerCase() : key;
    const name = (Object.keys(commands) as Command[]).find((one) => KEYS[one].includes(pressed));
    if (!name) return;
    event.preventDefault();
    commands[name]?.();
  });
}

/** The card or row under the mouse or with the focus: whichever was used last. */
export function pointedAt(): HTMLElement | null {
  const find = (state: string) => document.querySelector<HTMLElement>(`[data-task]${state}`);
  return (
    find(":is(:focus-visible, :has(:focus-visible))") ??
    document.querySelector(":is([data-task]:hover, [data-index]:hover > [data-task])") ??
    find(":focus-within")
  );
}

/** The commands that act on the selection, or else on the card that is pointed at. */
export function useTaskCommands(board: Board, shown: Task[], selection: Selection) {
  const me = useSession();
  const { whyNotEdit } = useRights(board);

  function pointed(): Task[] {
    const id = pointedAt()?.dataset.task;
    return shown.filter((task) => task.id === id && !whyNotEdit(task) && !isUnsaved(task));
  }
  const targets = () => (selection.tasks.length > 0 ? selection.tasks : pointed());

  const picking = (field: Field) => () => {
    const beside = document.querySelector("[data-selection]") ?? pointedAt();
    if (beside && targets().length > 0) pick(field, targets(), beside);
  };

  return {
    select: () => pointed().forEach(selection.toggle),
    status: picking("status"),
    assignedUsers: picking("assignedUsers"),
    labels: picking("labels"),
    dueDate: picking("dueDate"),
    takeOn: () => me && toggleAssignee(targets(), me),
    archive() {
      archiveTasks(targets(), !targets()[0]?.archived);
      selection.clear();
    },
    clear: selection.clear,
  };
}
