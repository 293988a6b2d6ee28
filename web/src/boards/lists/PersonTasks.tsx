import { useTranslation } from "react-i18next";
import { Section } from "../../core/layout/Section";
import { OpenTasks, TaskRows } from "./OpenTasks";

export default function PersonTasks({ username }: { username: string }) {
  const { t } = useTranslation("boards");
  return (
    <Section title={t("mine.ofPerson")} description={t("mine.ofPersonHint")}>
      <OpenTasks username={username}>{(tasks) => <TaskRows tasks={tasks} />}</OpenTasks>
    </Section>
  );
}
