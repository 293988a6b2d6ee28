import { Button } from "@mantine/core";
import { SquareKanban } from "lucide-react";
import { useTranslation } from "react-i18next";
import { Link } from "wouter";
import { Page } from "../../core/layout/Page";
import { Section } from "../../core/layout/Section";
import { useMe } from "../../core/session/useSession";
import { useDays } from "../fields/days";
import type { Task } from "../types";
import { OpenTasks, TaskRows } from "./OpenTasks";

const SPANS = ["overdue", "today", "week", "later", "undated"] as const;

function ByDueDate({ tasks }: { tasks: Task[] }) {
  const { t } = useTranslation("boards");
  const days = useDays();

  function spanOf({ dueDate }: Task): (typeof SPANS)[number] {
    if (!dueDate) return "undated";
    if (Date.parse(dueDate) < Date.now()) return "overdue";
    const ahead = days.local(dueDate).diff(days.today(), "days").days;
    return ahead < 1 ? "today" : ahead < 8 ? "week" : "later";
  }

  return SPANS.map((span) => {
    const due = tasks.filter((task) => spanOf(task) === span);
    return (
      due.length > 0 && (
        <Section key={span} title={t(`mine.due.${span}`)}>
          <TaskRows tasks={due} />
        </Section>
      )
    );
  });
}

export default function MyTasksPage() {
  const { t } = useTranslation("boards");
  const boards = (
    <Button
      component={Link}
      href="/board"
      size="xs"
      variant="default"
      leftSection={<SquareKanban size={15} />}
      hiddenFrom="sm"
    >
      {t("title")}
    </Button>
  );
  return (
    <Page
      title={t("mine.title")}
      description={t("mine.description")}
      width="narrow"
      actions={boards}
    >
      <OpenTasks username={useMe().username}>{(tasks) => <ByDueDate tasks={tasks} />}</OpenTasks>
    </Page>
  );
}
