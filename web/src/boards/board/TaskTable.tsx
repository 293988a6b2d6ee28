import { Anchor, Checkbox, Group, Table, UnstyledButton, VisuallyHidden } from "@mantine/core";
import { useVirtualizer } from "@tanstack/react-virtual";
import { ArrowDown, ArrowUp, ChevronsUpDown, ListTodo, Pencil, Trash2 } from "lucide-react";
import { useMemo, useRef, useState } from "react";
import { useTranslation } from "react-i18next";
import { Link, useLocation } from "wouter";
import { Guarded } from "../../core/ui/Guarded";
import { IconButton } from "../../core/ui/IconButton";
import { Empty } from "../../core/ui/states";
import classes from "../Board.module.css";
import { FieldButton } from "../fields/FieldButton";
import { DueDate, Faces, LabelChips, StatusChip } from "../marks";
import { taskHref } from "../paths";
import { useRights } from "../rights";
import { assigneesOf, COLUMNS, type Column, type Order, sorted } from "../sorting";
import type { BoardState, Task } from "../types";
import { useDeleteTask } from "../writes";
import type { Selection } from "./useSelection";

const ROW_HEIGHT = 47;
const WIDTHS = { number: 84, title: undefined, assignees: "22%", status: 150, dueDate: 180 };

interface HeadingProps {
  column: Column;
  order: Order;
  onOrder: (order: Order) => void;
}

function Heading({ column, order, onOrder }: HeadingProps) {
  const { t } = useTranslation("boards");
  const active = order.column === column;
  const Arrow = order.descending ? ArrowDown : ArrowUp;
  const direction = order.descending ? "descending" : "ascending";
  return (
    <Table.Th w={WIDTHS[column]} aria-sort={active ? direction : undefined}>
      <UnstyledButton
        className={classes.sort}
        onClick={() => onOrder({ column, descending: active && !order.descending })}
      >
        {t(`field.${column}`)}
        {active ? <Arrow size={13} /> : <ChevronsUpDown size={13} opacity={0.5} />}
      </UnstyledButton>
    </Table.Th>
  );
}

interface Props {
  state: BoardState;
  shown: Task[];
  selection: Selection;
}

function Cells({
  state: { board, statuses, labels },
  shown,
  selection,
  task,
}: Props & { task: Task }) {
  const { t } = useTranslation(["boards", "common"]);
  const [, navigate] = useLocation();
  const whyNot = useRights(board).whyNotEdit(task);
  const remove = useDeleteTask(task);
  const status = statuses.find(({ id }) => id === task.status.id);
  return (
    <>
      <Table.Td c="dimmed">
        <Group gap={8} wrap="nowrap">
          {!whyNot && (
            <Checkbox
              size="xs"
              aria-label={t("select.named", { title: task.title })}
              checked={selection.has(task)}
              onChange={({ nativeEvent }) =>
                (nativeEvent as MouseEvent).shiftKey
                  ? selection.extend(task, shown)
                  : selection.toggle(task)
              }
            />
          )}
          {task.number}
        </Group>
      </Table.Td>
      <Table.Td>
        <Anchor component={Link} href={taskHref(task)} c="inherit" fw={500} size="sm">
          {task.title}
        </Anchor>
        {task.labels.length > 0 && (
          <span className={classes.beside}>
            <FieldButton field="labels" task={task} whyNot={whyNot}>
              <LabelChips task={task} labels={labels} />
            </FieldButton>
          </span>
        )}
      </Table.Td>
      <Table.Td>
        <FieldButton field="assignedUsers" task={task} whyNot={whyNot} empty={t("task.unassigned")}>
          {assigneesOf(task) && <Faces task={task} />}
        </FieldButton>
      </Table.Td>
      <Table.Td>
        <FieldButton field="status" task={task} whyNot={whyNot}>
          {status && <StatusChip {...status} />}
        </FieldButton>
      </Table.Td>
      <Table.Td>
        <FieldButton field="dueDate" task={task} whyNot={whyNot}>
          {task.dueDate && <DueDate at={task.dueDate} finished={status === statuses.at(-1)} />}
        </FieldButton>
      </Table.Td>
      <Table.Td>
        <Group gap={0} wrap="nowrap">
          <Guarded reason={whyNot}>
            <IconButton
              icon={Pencil}
              label={t("common:edit")}
              onClick={() => navigate(`${taskHref(task)}/edit`)}
            />
          </Guarded>
          <Guarded reason={whyNot}>
            <IconButton icon={Trash2} label={t("common:delete")} onClick={remove} />
          </Guarded>
        </Group>
      </Table.Td>
    </>
  );
}

/** Only the rows in view are in the page. */
export function TaskTable({ state, shown, selection }: Props) {
  const { t } = useTranslation("boards");
  const [order, setOrder] = useState<Order>({ column: "number", descending: false });
  const tasks = useMemo(() => sorted(shown, order, state.statuses), [shown, order, state.statuses]);
  const scroller = useRef<HTMLDivElement>(null);
  const list = useVirtualizer({
    count: tasks.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_HEIGHT,
    overscan: 12,
  });
  const rows = list.getVirtualItems();
  if (tasks.length === 0) {
    return <Empty icon={ListTodo} title={t(state.tasks[0] ? "task.noMatch" : "task.none")} />;
  }
  return (
    <div ref={scroller} className={classes.table}>
      <Table
        stickyHeader
        highlightOnHover
        layout="fixed"
        miw={820}
        aria-rowcount={tasks.length + 1}
      >
        <Table.Thead>
          <Table.Tr>
            {COLUMNS.map((column) => (
              <Heading key={column} column={column} order={order} onOrder={setOrder} />
            ))}
            <Table.Th w={84}>
              <VisuallyHidden>{t("field.actions")}</VisuallyHidden>
            </Table.Th>
          </Table.Tr>
        </Table.Thead>
        <Table.Tbody>
          <tr style={{ height: rows[0]?.start }} />
          {rows.map(({ index }) => {
            const task = tasks[index] as Task;
            return (
              <Table.Tr
                key={task.id}
                ref={list.measureElement}
                data-index={index}
                data-task={task.id}
                aria-rowindex={index + 2}
              >
                <Cells state={state} shown={tasks} selection={selection} task={task} />
              </Table.Tr>
            );
          })}
          <tr style={{ height: list.getTotalSize() - (rows.at(-1)?.end ?? 0) }} />
        </Table.Tbody>
      </Table>
    </div>
  );
}
