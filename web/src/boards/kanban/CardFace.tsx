import {
  AlignLeft,
  Eye,
  Hourglass,
  ListChecks,
  type LucideIcon,
  MessageSquare,
  Paperclip,
  Repeat,
} from "lucide-react";
import { memo, type ReactNode } from "react";
import { useTranslation } from "react-i18next";
import shared from "../Board.module.css";
import { DueDate, Faces, LabelChips } from "../marks";
import type { BoardLabel, Task } from "../types";
import classes from "./Kanban.module.css";

interface FactProps {
  icon: LucideIcon;
  label: string;
  tone?: "good" | "waiting";
  children?: ReactNode;
}

function Fact({ icon: Icon, label, tone, children }: FactProps) {
  return (
    <span className={shared.fact} title={label} data-tone={tone}>
      <Icon size={13} aria-label={label} />
      {children}
    </span>
  );
}

interface Props {
  task: Task;
  labels: BoardLabel[];
  finished: boolean;
}

export const CardFace = memo(function CardFace({ task, labels, finished }: Props) {
  const { t } = useTranslation("boards");
  const { checklist, commentCount, attachmentCount, blockedBy } = task;
  const ticked = checklist.filter(({ done }) => done).length;
  return (
    <>
      <div className={classes.title} dir="auto">
        {task.title}
      </div>
      {task.labels.length > 0 && (
        <div className={classes.labels} data-field="labels">
          <LabelChips task={task} labels={labels} />
        </div>
      )}
      <div className={classes.facts}>
        {blockedBy.length > 0 && !finished && (
          <Fact icon={Hourglass} label={t("field.waitsFor")} tone="waiting">
            {t("wait.waiting", { count: blockedBy.length })}
          </Fact>
        )}
        {task.dueDate && (
          <span data-field="dueDate">
            <DueDate at={task.dueDate} finished={finished} />
          </span>
        )}
        {task.repeat && <Fact icon={Repeat} label={t("field.repeat")} />}
        {task.description && <Fact icon={AlignLeft} label={t("field.description")} />}
        {checklist.length > 0 && (
          <Fact
            icon={ListChecks}
            label={t("field.checklist")}
            tone={ticked === checklist.length ? "good" : undefined}
          >
            {ticked}/{checklist.length}
          </Fact>
        )}
        {!!commentCount && (
          <Fact icon={MessageSquare} label={t("comments.title")}>
            {commentCount}
          </Fact>
        )}
        {!!attachmentCount && (
          <Fact icon={Paperclip} label={t("field.attachments")}>
            {attachmentCount}
          </Fact>
        )}
        {task.watching && <Fact icon={Eye} label={t("task.watching")} />}
      </div>
      {(task.assignedUsers.length > 0 || task.assignees) && (
        <div className={classes.people} data-field="assignedUsers">
          <Faces task={task} />
        </div>
      )}
    </>
  );
});
