import { useDroppable } from "@dnd-kit/core";
import { defaultRangeExtractor, useVirtualizer } from "@tanstack/react-virtual";
import { useEffect, useRef } from "react";
import type { Selection } from "../board/useSelection";
import { useRights } from "../rights";
import { loadMore } from "../sync";
import type { BoardState, Status, Task } from "../types";
import { Card } from "./Card";
import classes from "./Kanban.module.css";
import type { Carrying } from "./useCarrying";

const CARD_HEIGHT = 64;
const LOADED_AHEAD = 25;

export interface ListProps {
  state: BoardState;
  status: Status;
  tasks: Task[];
  carrying: Carrying;
  selection: Selection;
  composing: boolean;
}

/** Only the cards in view are in the page, and the one being moved. More load as it scrolls. */
export function CardList({ state, status, tasks, carrying, selection, composing }: ListProps) {
  const { carried, focusId } = carrying;
  const { whyNotEdit } = useRights(state.board);
  const scroller = useRef<HTMLDivElement>(null);
  const { setNodeRef } = useDroppable({ id: status.id });
  const keptId = carried?.task.id ?? focusId;
  const kept = keptId ? tasks.findIndex(({ id }) => id === keptId) : -1;
  const list = useVirtualizer({
    count: tasks.length,
    getScrollElement: () => scroller.current,
    getItemKey: (index) => tasks[index]?.id ?? index,
    estimateSize: () => CARD_HEIGHT,
    overscan: 6,
    rangeExtractor(range) {
      const indexes = new Set([...defaultRangeExtractor(range), kept]);
      return [...indexes].filter((index) => index >= 0).sort((a, b) => a - b);
    },
  });

  // A gap leaves out the card being moved, which keeps its place until it is dropped.
  const gap = carried?.gap.statusId === status.id ? carried.gap.index : null;
  const below = gap !== null && kept >= 0 && gap > kept ? gap + 1 : gap;
  const steered = carried?.by === "keyboard" ? below : null;
  const wanted = composing ? tasks.length : steered;
  useEffect(() => {
    if (wanted === null) return;
    scroller.current?.scrollIntoView({ block: "nearest", inline: "nearest" });
    if (list.options.count > 0) list.scrollToIndex(Math.min(wanted, list.options.count - 1));
  }, [wanted, list]);

  // Cards that load above someone who works at the column's end would push that end away.
  const unread = state.unread[status.id];
  const edge = unread ? tasks.findLastIndex(({ position }) => position <= unread.after) : -1;
  const { startIndex = 0, endIndex = 0 } = list.range ?? {};
  const atEnd = Math.max(wanted ?? -1, kept) > edge && startIndex > edge;
  const link = !atEnd && endIndex >= edge - LOADED_AHEAD ? unread?.link : undefined;
  useEffect(() => {
    if (link) loadMore(state.board.id, link);
  }, [state.board.id, link]);

  const items = list.getVirtualItems();
  const lineAt = items.find(({ index }) => index === below)?.start ?? list.getTotalSize();
  return (
    <div ref={scroller} className={classes.scroller}>
      <div
        ref={setNodeRef}
        className={classes.cards}
        style={{ height: list.getTotalSize() }}
        data-status={status.id}
      >
        {items.map(({ key, index, start }) => {
          const task = tasks[index] as Task;
          return (
            <div
              key={key}
              ref={list.measureElement}
              data-index={index}
              className={classes.slot}
              style={{ top: start }}
            >
              <Card
                state={state}
                task={task}
                column={tasks}
                fixed={!!whyNotEdit(task)}
                carrying={carrying}
                selection={selection}
              />
            </div>
          );
        })}
        {gap !== null && <div className={classes.line} style={{ top: lineAt }} />}
      </div>
    </div>
  );
}
