import { useDroppable } from "@dnd-kit/core";
import { Title } from "@mantine/core";
import { defaultRangeExtractor, useVirtualizer } from "@tanstack/react-virtual";
import { Plus } from "lucide-react";
import { useEffect, useRef } from "react";
import { useTranslation } from "react-i18next";
import { useLocation } from "wouter";
import { IconButton } from "../../core/ui/IconButton";
import { Dot } from "../marks";
import { boardHref } from "../paths";
import { useRights } from "../rights";
import type { Board, Status, Task } from "../types";
import { Card } from "./Card";
import classes from "./Kanban.module.css";
import type { Carrying } from "./useCarrying";

const CARD_HEIGHT = 64;

interface Props {
  board: Board;
  status: Status;
  finished: boolean;
  tasks: Task[];
  carrying: Carrying;
}

function Heading({ board, status, tasks }: Props) {
  const { t } = useTranslation("boards");
  const [, navigate] = useLocation();
  const { limit, taskCount } = status;
  return (
    <div className={classes.heading} title={status.description || undefined}>
      <Dot color={status.color} />
      <Title order={2} className={classes.name}>
        {status.name}
      </Title>
      <span className={classes.count} data-full={limit !== null && taskCount >= limit}>
        {limit === null ? tasks.length : `${taskCount} / ${limit}`}
      </span>
      {board.can.editAllTasks && (
        <IconButton
          icon={Plus}
          size={28}
          ml="auto"
          label={t("task.addTo", { status: status.name })}
          onClick={() => navigate(`${boardHref(board)}/task/add?status=${status.id}`)}
        />
      )}
    </div>
  );
}

/** Only the cards in view are in the page, and the one being moved. */
export function Column(props: Props) {
  const { board, status, finished, tasks, carrying } = props;
  const { carried, focusId } = carrying;
  const { whyNotEdit } = useRights(board);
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
  useEffect(() => {
    if (steered === null) return;
    scroller.current?.scrollIntoView({ block: "nearest", inline: "nearest" });
    if (list.options.count > 0) list.scrollToIndex(Math.min(steered, list.options.count - 1));
  }, [steered, list]);

  const items = list.getVirtualItems();
  const lineAt = items.find(({ index }) => index === below)?.start ?? list.getTotalSize();
  return (
    <section className={classes.column} aria-label={status.name} data-target={gap !== null}>
      <Heading {...props} />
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
                  task={task}
                  finished={finished}
                  fixed={!!whyNotEdit(task)}
                  carrying={carrying}
                />
              </div>
            );
          })}
          {gap !== null && <div className={classes.line} style={{ top: lineAt }} />}
        </div>
      </div>
    </section>
  );
}
