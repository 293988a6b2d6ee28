import type { CollisionDetection, DragMoveEvent } from "@dnd-kit/core";
import type { Task } from "../types";
import type { Gap } from "./order";

/** The column nearest to the pointer, sideways. Measured each time, since columns scroll. */
export const nearestColumn: CollisionDetection = ({ droppableContainers, pointerCoordinates }) => {
  const distances = droppableContainers.flatMap(({ id, node }) => {
    const box = node.current?.getBoundingClientRect();
    if (!box || !pointerCoordinates) return [];
    return { id, distance: Math.abs(box.left + box.width / 2 - pointerCoordinates.x) };
  });
  return distances.sort((a, b) => a.distance - b.distance);
};

/** The gap at the middle of the dragged card. `others` are the column's cards but for that one. */
export function gapUnder({ active }: DragMoveEvent, statusId: string, others: Task[]): Gap {
  const dragged = active.rect.current.translated;
  const y = dragged ? dragged.top + dragged.height / 2 : 0;
  const cards = document.querySelectorAll<HTMLElement>(`[data-status="${statusId}"] [data-task]`);
  const above = [...cards].findLast((card) => {
    const box = card.getBoundingClientRect();
    return card.dataset.task !== active.id && box.top + box.height / 2 < y;
  });
  return { statusId, index: others.findIndex(({ id }) => id === above?.dataset.task) + 1 };
}
