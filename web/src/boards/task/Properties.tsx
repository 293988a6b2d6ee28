import { Anchor, Group, NativeSelect } from "@mantine/core";
import type { ReactNode } from "react";
import { useTranslation } from "react-i18next";
import { Time } from "../../core/time/Time";
import { Guarded } from "../../core/ui/Guarded";
import { Chip } from "../marks";
import { assigneesOf } from "../sorting";
import type { BoardState, Task } from "../types";
import { useChangeTask } from "../writes";
import { downloadHref, isLink, useAttachments } from "./queries";
import classes from "./Task.module.css";

function Property({ name, children }: { name: string; children: ReactNode }) {
  return !children ? null : (
    <>
      <dt>{name}</dt>
      <dd>{children}</dd>
    </>
  );
}

function AttachedDeliverable({ task, id }: { task: Task; id: string }) {
  const file = useAttachments(task).data?.find((one) => one.id === id);
  return (
    <Anchor inherit href={downloadHref(task, id)} download>
      {file?.name ?? "…"}
    </Anchor>
  );
}

function Deliverable({ task, value }: { task: Task; value: string }) {
  if (!isLink(value)) return <AttachedDeliverable task={task} id={value} />;
  return (
    <Anchor inherit href={value} target="_blank" rel="noopener noreferrer nofollow">
      {value}
    </Anchor>
  );
}

interface Props {
  state: BoardState;
  task: Task;
  whyNot: string | null;
}

export function Properties({ state, task, whyNot }: Props) {
  const { t } = useTranslation("boards");
  const change = useChangeTask(task);
  return (
    <dl className={classes.properties}>
      <Property name={t("field.status")}>
        <Guarded reason={whyNot}>
          <NativeSelect
            size="xs"
            w={180}
            aria-label={t("field.status")}
            data={state.statuses.map(({ id, name }) => ({ value: id, label: name }))}
            value={(change.isPending && change.variables.status) || task.status.id}
            onChange={(event) => change.mutate({ status: event.currentTarget.value })}
          />
        </Guarded>
      </Property>
      <Property name={t("field.assignees")}>{assigneesOf(task) || t("task.unassigned")}</Property>
      <Property name={t("field.manager")}>{task.manager}</Property>
      <Property name={t("field.dueDate")}>{task.dueDate && <Time at={task.dueDate} />}</Property>
      <Property name={t("field.labels")}>
        {task.labels.length > 0 && (
          <Group gap={4}>
            {task.labels.map((label) => (
              <Chip key={label.name} {...label} />
            ))}
          </Group>
        )}
      </Property>
      <Property name={t("field.deliverable")}>
        {task.deliverable && <Deliverable task={task} value={task.deliverable} />}
      </Property>
      <Property name={t("field.createdOn")}>
        <Time at={task.createdOn} />
      </Property>
      <Property name={t("field.updatedOn")}>
        {task.version > 1 && <Time at={task.updatedOn} as="relative" />}
      </Property>
    </dl>
  );
}
