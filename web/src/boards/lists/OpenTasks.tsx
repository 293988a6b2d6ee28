import { ListTodo } from "lucide-react";
import { useTranslation } from "react-i18next";
import { Row, Rows } from "../../core/layout/Section";
import { Empty, Loaded } from "../../core/ui/states";
import { Chip, DueDate, statusName } from "../marks";
import { taskHref } from "../paths";
import { useBoards, useOpenTasks } from "../queries";
import { sorted } from "../sorting";

const SOONEST_FIRST = { column: "dueDate", descending: false } as const;

/** Someone's unfinished tasks across all boards. */
export function OpenTasks({ username }: { username: string }) {
  const { t } = useTranslation("boards");
  const boards = new Map(useBoards().data?.map((board) => [board.id, board.name]));
  const empty = (
    <Empty icon={ListTodo} title={t("mine.empty")}>
      {t("mine.hint")}
    </Empty>
  );
  return (
    <Loaded query={useOpenTasks(username)} empty={empty}>
      {(tasks) => (
        <Rows>
          {sorted(tasks, SOONEST_FIRST, []).map((task) => (
            <Row
              key={task.id}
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
      )}
    </Loaded>
  );
}
