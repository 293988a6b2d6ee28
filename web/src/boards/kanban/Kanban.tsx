import {
  DndContext,
  DragOverlay,
  MouseSensor,
  TouchSensor,
  useSensor,
  useSensors,
} from "@dnd-kit/core";
import { VisuallyHidden } from "@mantine/core";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import type { Filters } from "../board/filters";
import { pointedAt, useShortcuts } from "../board/shortcuts";
import type { Selection } from "../board/useSelection";
import { addCard } from "../data/edits";
import type { BoardState, Status, Task } from "../types";
import { CardFace } from "./CardFace";
import { Column, FoldedColumn } from "./Column";
import classes from "./Kanban.module.css";
import { neighbour } from "./order";
import { nearestColumn } from "./pointer";
import { useCarrying } from "./useCarrying";
import { useFolding } from "./useFolding";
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
  filters: Filters;
  selection: Selection;
}

export function Kanban({ state, shown, filters, selection }: Props) {
  const statusIds = filters.statuses;
  const { t } = useTranslation("boards");
  const statuses = state.statuses.filter(({ id }) => !statusIds[0] || statusIds.includes(id));
  const doneId = state.statuses.at(-1)?.id;
  const moves = useMoves(state, shown, selection);
  const carrying = useCarrying(statuses, moves);
  const sensors = useSensors(useSensor(MouseSensor, MOUSE), useSensor(TouchSensor, TOUCH));
  const dragged = carrying.carried?.by === "pointer" && carrying.carried.task;
  const { isFolded, fold } = useFolding(state);
  const [composing, setComposing] = useState<string | null>(null);
  const unfolded = statuses.filter((status) => !isFolded(status));
  const pointed = () => shown.find(({ id }) => id === pointedAt()?.dataset.task);

  /** A new card gets what the filters ask for, or it would vanish as it is made. */
  function add(status: Status, title: string) {
    const labels = filters.label ? [{ name: filters.label, color: null }] : [];
    const assignedUsers = filters.person ? [filters.person] : [];
    return addCard(state.board.id, status, { title, labels, assignedUsers });
  }

  function look(across: number, down: number) {
    const filled = unfolded.map(({ id }) => moves.columns.get(id) ?? []).filter((x) => x[0]);
    const next = neighbour(filled, pointed(), across, down);
    if (next) carrying.focus(next);
  }

  useShortcuts({
    add() {
      const statusId = pointed()?.status.id ?? unfolded[0]?.id;
      if (state.board.can.editAllTasks) setComposing(statusId ?? null);
    },
    down: () => look(0, 1),
    up: () => look(0, -1),
    left: () => look(-1, 0),
    right: () => look(1, 0),
  });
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
        {statuses.map((status) => {
          // A column stays open under someone who is typing in it.
          const Shape = isFolded(status) && composing !== status.id ? FoldedColumn : Column;
          return (
            <Shape
              key={status.id}
              state={state}
              status={status}
              tasks={moves.columns.get(status.id) ?? []}
              carrying={carrying}
              selection={selection}
              composing={composing === status.id}
              onCompose={(open) =>
                setComposing((id) => (open ? status.id : id === status.id ? null : id))
              }
              onFold={(folded) => fold(status, folded)}
              onAdd={(title) => add(status, title)}
            />
          );
        })}
      </div>
      <DragOverlay dropAnimation={null}>
        {dragged && (
          <div className={classes.card} data-flying>
            <CardFace
              task={dragged}
              labels={state.labels}
              finished={dragged.status.id === doneId}
            />
          </div>
        )}
      </DragOverlay>
      <VisuallyHidden aria-live="assertive">{carrying.announcement}</VisuallyHidden>
    </DndContext>
  );
}
