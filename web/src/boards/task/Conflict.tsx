import { Alert, List, Text } from "@mantine/core";
import { TriangleAlert } from "lucide-react";
import { useTranslation } from "react-i18next";
import { useDates } from "../../core/time/dates";
import { statusName } from "../marks";
import type { Task } from "../types";
import { type Draft, differing, draftOf } from "./draft";
import classes from "./Task.module.css";

function reveal(element: HTMLElement | null) {
  element?.scrollIntoView({ block: "center" });
}

/** What someone else saved while this draft was open. */
export function Conflict({ initial, theirs }: { initial: Draft; theirs: Task }) {
  const { t } = useTranslation("boards");
  const dates = useDates();
  const draft = draftOf(theirs, theirs.status.id);
  const values: Record<keyof Draft, string | null> = {
    ...draft,
    status: statusName(theirs.status.name),
    assignedUsers: theirs.assignedUsers.join(", "),
    dueDate: theirs.dueDate && dates.dateTime(theirs.dueDate),
    labels: theirs.labels.map(({ name }) => name).join(", "),
    checklist: theirs.checklist.map(({ text, done }) => `${done ? "☑" : "☐"} ${text}`).join(", "),
  };
  return (
    <Alert ref={reveal} color="orange" icon={<TriangleAlert />} title={t("conflict.title")}>
      <List size="sm" className={classes.text}>
        {differing(initial, draft).map((field) => (
          <List.Item key={field}>
            <b>{t(`field.${field}`)}:</b> {values[field] || "—"}
          </List.Item>
        ))}
      </List>
      <Text size="sm" mt={4}>
        {t("conflict.text")}
      </Text>
    </Alert>
  );
}
