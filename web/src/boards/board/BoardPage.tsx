import { matchRoute, useLocation, useParams, useRouter } from "wouter";
import { hasStatus } from "../../core/api/errors";
import { Loaded, NotFound } from "../../core/ui/states";
import { useForeseen } from "../data/outbox";
import { Picker } from "../fields/Picker";
import { boardHref } from "../paths";
import { useRights } from "../rights";
import { StatusesView } from "../statuses/StatusesView";
import { useBoardState, useTask } from "../sync";
import { TaskDialog } from "../task/TaskDialog";
import { TaskEditor } from "../task/TaskEditor";
import type { BoardState } from "../types";
import { AccessDenied } from "./AccessDenied";
import { BoardHeader } from "./BoardHeader";
import { TasksView } from "./TasksView";
import { useLastSeen } from "./useLastSeen";

/** Which part of a board the address names. The tasks stay mounted behind a task's dialog. */
function usePart() {
  const { parser } = useRouter();
  const [location] = useLocation();
  const match = (pattern: string) => matchRoute(parser, `/board/:id${pattern}`, location);
  const [editing, edited] = match("/task/:tid/edit");
  const [reading, read] = match("/task/:tid");
  if (match("")[0]) return { part: "tasks" } as const;
  if (match("/status")[0]) return { part: "statuses" } as const;
  if (match("/task/add")[0]) return { part: "add" } as const;
  if (editing) return { part: "edit", taskId: edited[1] } as const;
  return reading ? ({ part: "read", taskId: read[1] } as const) : ({ part: "unknown" } as const);
}

function OpenBoard({ saved }: { saved: BoardState }) {
  const state = useForeseen(saved);
  const { board } = state;
  const { part, taskId } = usePart();
  const rights = useRights(board);
  const { task, isLoading } = useTask(state, taskId);
  // Someone else may delete a task while it is being edited. The draft must outlive it.
  const edited = useLastSeen(task, taskId);
  const denied = <AccessDenied back={boardHref(board)} />;

  if (part === "unknown") return <NotFound />;
  if (part === "add" && rights.whyNotAdd) return denied;
  if (part === "edit" && (edited ? rights.whyNotEdit(edited) : !board.can.editOwnTasks)) {
    return denied;
  }
  return (
    <>
      <BoardHeader state={state} showsStatuses={part === "statuses"} />
      {part === "statuses" ? <StatusesView state={state} /> : <TasksView state={state} />}
      {part === "add" && <TaskEditor state={state} />}
      {part === "edit" && edited && <TaskEditor key={taskId} state={state} task={edited} />}
      {part === "tasks" && <Picker state={state} />}
      {(part === "read" || (part === "edit" && !edited)) && !isLoading && (
        <TaskDialog key={taskId} state={state} task={task} />
      )}
    </>
  );
}

export default function BoardPage() {
  const { id = "" } = useParams();
  const query = useBoardState(id);
  if (hasStatus(query.error, 403)) return <AccessDenied />;
  return <Loaded query={query}>{(state) => <OpenBoard key={id} saved={state} />}</Loaded>;
}
