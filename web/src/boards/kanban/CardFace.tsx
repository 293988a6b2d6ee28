import { AlignLeft, ListChecks } from "lucide-react";
import { memo } from "react";
import { useTranslation } from "react-i18next";
import shared from "../Board.module.css";
import { Chip, DueDate } from "../marks";
import { assigneesOf } from "../sorting";
import type { Task } from "../types";
import classes from "./Kanban.module.css";

interface Props {
  task: Task;
  finished: boolean;
}

export const CardFace = memo(function CardFace({ task, finished }: Props) {
  const { t } = useTranslation("boards");
  const { checklist, labels } = task;
  const assignees = assigneesOf(task);
  return (
    <>
      <div className={classes.title}>{task.title}</div>
      <div className={classes.facts}>
        {labels.map((label) => (
          <Chip key={label.name} {...label} />
        ))}
      </div>
      <div className={classes.facts}>
        {task.dueDate && <DueDate at={task.dueDate} finished={finished} />}
        {checklist.length > 0 && (
          <span className={shared.fact}>
            <ListChecks size={13} aria-label={t("field.checklist")} />
            {checklist.filter(({ done }) => done).length}/{checklist.length}
          </span>
        )}
        {task.description && <AlignLeft size={13} aria-label={t("field.description")} />}
        {assignees && <span className={`${shared.clipped} ${classes.people}`}>{assignees}</span>}
      </div>
    </>
  );
});
