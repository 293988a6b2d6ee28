import {
  DndContext,
  DragOverlay,
  MouseSensor,
  TouchSensor,
  useSensor,
  useSensors,
} from "@dnd-kit/core";
import { VisuallyHidden } from "@mantine/core";
import { useTranslation } from "react-i18next";
import type { BoardState, Task } from "../types";
import { CardFace } from "./CardFace";
import { Column } from "./Column";
import classes from "./Kanban.module.css";
import { nearestColumn } from "./pointer";
import { useCarrying } from "./useCarrying";
import { useMoves } from "./useMoves";

// A click still opens a card, and a swipe still scrolls.
const MOUSE = { activationConstraint: { distance: 5 } };
const TOUCH = { activationConstraint: { delay: 250, tolerance: 8 } };
const AUTO_SCROLL = { threshold: { x: 0.12, y: 0.12 }, layoutShiftCompensation: false };

const silent = () => undefined;
// The board's own announcements cover the keyboard too.
const announcements = {
  onDragStart: silent,
  onDragOver: silent,
  onDragEnd: silent,
  onDragCancel: silent,
};

interface Props {
  state: BoardState;
  shown: Task[];
  /** The columns to show; all, if empty. */
  statusIds: string[];
}

export function Kanban({ state, shown, statusIds }: Props) {
  const { t } = useTranslation("boards");
  const statuses = state.statuses.filter(({ id }) => !statusIds[0] || statusIds.includes(id));
  const doneId = state.statuses.at(-1)?.id;
  const moves = useMoves(state.tasks, shown);
  const carrying = useCarrying(statuses, moves);
  const sensors = useSensors(useSensor(MouseSensor, MOUSE), useSensor(TouchSensor, TOUCH));
  const dragged = carrying.carried?.by === "pointer" && carrying.carried.task;
  return (
    <DndContext
      sensors={sensors}
      collisionDetection={nearestColumn}
      autoScroll={AUTO_SCROLL}
      accessibility={{ announcements, screenReaderInstructions: { draggable: t("drag.help") } }}
      {...carrying.pointer}
    >
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it */}
      <div className={classes.columns} tabIndex={0}>
        {statuses.map((status) => (
          <Column
            key={status.id}
            board={state.board}
            status={status}
            finished={status.id === doneId}
            tasks={moves.columns.get(status.id) ?? []}
            carrying={carrying}
          />
        ))}
      </div>
      <DragOverlay dropAnimation={null}>
        {dragged && (
          <div className={classes.card} data-flying>
            <CardFace task={dragged} finished={dragged.status.id === doneId} />
          </div>
        )}
      </DragOverlay>
      <VisuallyHidden aria-live="assertive">{carrying.announcement}</VisuallyHidden>
    </DndContext>
  );
}
