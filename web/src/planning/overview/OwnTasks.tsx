import { Text } from "@mantine/core";
import { CircleCheck } from "lucide-react";
import { useTranslation } from "react-i18next";
import { taskParams } from "../../boards/paths";
import { api } from "../../core/api/client";
import { queryClient } from "../../core/api/queryClient";
import { useAction } from "../../core/api/useAction";
import { Section } from "../../core/layout/Section";
import { useDates } from "../../core/time/dates";
import { Guarded } from "../../core/ui/Guarded";
import { IconButton } from "../../core/ui/IconButton";
import { toast } from "../../core/ui/toast";
import { Onward, useFirst } from "./Columns";
import { Item, Items } from "./Item";
import classes from "./Overview.module.css";
import { OVERVIEW, type Overview, useNow } from "./queries";

type Task = Overview["tasks"][number];

async function move({ id, board_id }: Task, status: string | null) {
  const params = taskParams({ id, boardId: board_id });
  await api.PATCH("/v3/boards/{id}/tasks/{tid}", { params, body: { status } });
  await queryClient.invalidateQueries({ queryKey: OVERVIEW });
}

function OwnTask({ task, now }: { task: Task; now: number }) {
  const { t } = useTranslation("home");
  const dates = useDates();
  const { title, due } = task;
  const finish = useAction({
    run: () => move(task, task.done_status_id),
    onSuccess: () =>
      toast.offer(t("tasks.finished", { title }), {
        label: t("tasks.undo"),
        run: () => void move(task, task.status_id).catch(toast.error),
      }),
  });
  const late = due !== null && Date.parse(due) < now;
  const tick = (
    <Guarded reason={!task.done_status_id && t("tasks.readOnly")}>
      <IconButton
        icon={CircleCheck}
        label={t("tasks.finish", { title })}
        className={classes.tick}
        data-done={finish.isPending}
        onClick={() => finish.isPending || finish.mutate()}
      />
    </Guarded>
  );
  return (
    <Item href={task.link} lead={tick} title={title} detail={task.board_name}>
      {due && (
        <time dateTime={due} title={dates.full(due)} className={classes.due} data-late={late}>
          {late ? t("tasks.late", { when: dates.relative(due) }) : dates.day(due)}
        </time>
      )}
    </Item>
  );
}

export function OwnTasks({ tasks, open_tasks }: Pick<Overview, "tasks" | "open_tasks">) {
  const { t } = useTranslation("home");
  const now = useNow();
  const [shown, more] = useFirst(tasks, 4);
  const all = open_tasks > 0 && (
    <Onward href="/tasks">
      {t(open_tasks > tasks.length ? "tasks.allOf" : "tasks.all", { number: open_tasks })}
    </Onward>
  );
  return (
    <Section title={t("tasks.title")} actions={all}>
      {tasks.length > 0 ? (
        <Items>
          {shown.map((task) => (
            <OwnTask key={task.link} task={task} now={now} />
          ))}
        </Items>
      ) : (
        <Text c="dimmed" size="sm">
          {t("tasks.empty")}
        </Text>
      )}
      {more}
    </Section>
  );
}
