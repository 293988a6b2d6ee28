import { Stack, Text } from "@mantine/core";
import { useTranslation } from "react-i18next";
import type { Schemas } from "../../core/api/types";
import { Time } from "../../core/time/Time";
import { authorName } from "../../core/ui/authorName";
import { Loaded, LoadMore } from "../../core/ui/states";
import { useDays } from "../fields/days";
import { statusName } from "../marks";
import type { Task } from "../types";
import { useHistory } from "./queries";
import classes from "./Task.module.css";

function Change({ change }: { change: Schemas["FieldChangeView"] }) {
  const { t } = useTranslation("boards");
  const days = useDays();
  const { field } = change;
  if (field === "archived") return t(change.new[0] === "true" ? "task.archived" : "task.restored");
  const inWords = (value: string) => {
    if (field === "dueDate" || field === "startDate") return days.shown(field, value);
    return field === "status" ? statusName(value) : value;
  };
  const shown = (values: string[]) => values.map(inWords).join(", ");
  const [went, came] = [shown(change.old), shown(change.new)];
  return (
    <>
      {t(`field.${field}`)}: {went && <del>{went}</del>} {went && came && "→"}{" "}
      {came && <ins>{came}</ins>}
    </>
  );
}

function Entry({ entry }: { entry: Schemas["TaskHistoryView"] }) {
  const { t } = useTranslation("boards");
  const { name, username, changes } = entry;
  return (
    <div className={classes.entry}>
      <Text size="xs" c="dimmed">
        {name === null ? t("history.automatic") : authorName({ username, name })} ·{" "}
        <Time at={entry.time} />
      </Text>
      {changes.length === 0 && <Text size="sm">{t("history.created")}</Text>}
      {changes.map((change) => (
        <Text key={change.field} size="sm">
          <Change change={change} />
        </Text>
      ))}
    </div>
  );
}

export function History({ task }: { task: Task }) {
  const history = useHistory(task);
  return (
    <Stack gap="xs">
      <Loaded query={history}>
        {(entries) => entries.map((entry) => <Entry key={entry.id} entry={entry} />)}
      </Loaded>
      <LoadMore query={history} />
    </Stack>
  );
}
