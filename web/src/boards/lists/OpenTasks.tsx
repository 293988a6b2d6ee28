import { ListTodo } from "lucide-react";
import type { ReactNode } from "react";
import { useTranslation } from "react-i18next";
import { Row, Rows } from "../../core/layout/Section";
import { Avatar } from "../../core/ui/Avatar";
import { Empty, Loaded } from "../../core/ui/states";
import { Chip, DueDate, statusName } from "../marks";
import { taskHref } from "../paths";
import { useBoards, useOpenTasks } from "../queries";
import { sorted } from "../sorting";
import type { Task } from "../types";

const SOONEST_FIRST = { column: "dueDate", descending: false } as const;

export function TaskRows({ tasks }: { tasks: Task[] }) {
  const boards = new Map(useBoards().data?.map((board) => [board.id, board.name]));
  return (
    <Rows>
      {tasks.map((task) => (
        <Row
          key={task.id}
          lead={<Avatar name={boards.get(task.boardId) ?? task.title} size={36} square />}
          href={taskHref(task)}
          title={task.title}
          detail={[boards.get(task.boardId), statusName(task.status.name)]
            .filter(Boolean)
            .join(" · ")}
        >
          {task.labels.map((label) => (
            <Chip key={label.name} {...label} />
          ))}
          {task.dueDate && <DueDate at={task.dueDate} />}
        </Row>
      ))}
    </Rows>
  );
}

interface Props {
  username: string;
  children: (soonestFirst: Task[]) => ReactNode;
}

/** Someone's unfinished tasks across all boards. */
export function OpenTasks({ username, children }: Props) {
  const { t } = useTranslation("boards");
  const empty = (
    <Empty icon={ListTodo} title={t("mine.empty")}>
      {t("mine.hint")}
    </Empty>
  );
  return (
    <Loaded query={useOpenTasks(username)} empty={empty}>
      {(tasks) => children(sorted(tasks, SOONEST_FIRST, []))}
    </Loaded>
  );
}
