import { Plus } from "lucide-react";
import { useTranslation } from "react-i18next";
import { Avatar } from "../../core/ui/Avatar";
import type { Person } from "../../groups/people";
import classes from "../Board.module.css";
import { editTask, isUnsaved } from "../data/edits";
import { moveTasks } from "../data/undo";
import { Chip, Dot, sameName, statusName } from "../marks";
import { useWholeBoard } from "../sync";
import { usePeople } from "../task/usePeople";
import type { Label, Task } from "../types";
import { type Choice, Choices } from "./Choices";
import type { PickerProps } from "./picking";

function chosenBy(tasks: Task[], has: (task: Task) => boolean): Choice["chosen"] {
  return tasks.every(has) || (tasks.some(has) && "some");
}

/** Takes someone off the tasks if they are on them all, and otherwise puts them on the rest. */
export function toggleAssignee(tasks: Task[], { username, name }: Person) {
  const has = (task: Task) => task.assignedUsers.includes(username);
  const adding = !tasks.every(has);
  for (const task of tasks.filter((one) => has(one) !== adding)) {
    void editTask(task, ({ assignedUsers, people }) => ({
      assignedUsers: assignedUsers.filter((one) => one !== username).concat(adding ? username : []),
      people: [...people, { username, name }],
    }));
  }
}

function ofPerson({ username, name }: Person) {
  const shown = (
    <>
      <Avatar name={name} username={username} size={22} />
      <span className={classes.clipped}>{name}</span>
      <small className={classes.clipped}>@{username}</small>
    </>
  );
  return { key: username, text: `${name} @${username}`, shown };
}

export function AssigneePicker({ state, tasks }: PickerProps) {
  const { t } = useTranslation("boards");
  const choices = usePeople(state.board, tasks).map((person) => ({
    ...ofPerson(person),
    chosen: chosenBy(tasks, (task) => task.assignedUsers.includes(person.username)),
    choose: () => toggleAssignee(tasks, person),
  }));
  return <Choices label={t("pick.assignedUsers")} choices={choices} />;
}

export function ManagerPicker({ state, tasks: [task], onDone }: PickerProps) {
  const { t } = useTranslation("boards");
  const choices = usePeople(state.board, [task]).map((person) => ({
    ...ofPerson(person),
    chosen: task.manager === person.username,
    choose() {
      const manager = task.manager === person.username ? null : person.username;
      void editTask(task, { manager, people: [...task.people, person] });
      onDone();
    },
  }));
  return <Choices label={t("pick.manager")} choices={choices} />;
}

export function StatusPicker({ state, tasks, onDone }: PickerProps) {
  const { t } = useTranslation("boards");
  const choices = state.statuses.map((status) => ({
    key: status.id,
    text: statusName(status.name),
    shown: (
      <>
        <Dot color={status.color} />
        <span className={classes.clipped}>{statusName(status.name)}</span>
      </>
    ),
    chosen: chosenBy(tasks, (task) => task.status.id === status.id),
    choose() {
      moveTasks(tasks, status);
      onDone();
    },
  }));
  return <Choices label={t("pick.status")} choices={choices} />;
}

export function LabelPicker({ state, tasks }: PickerProps) {
  const { t } = useTranslation("boards");
  const all = [...state.labels, ...tasks.flatMap((task) => task.labels)];
  const labels = all.filter((one, at) => all.findIndex((x) => sameName(x.name, one.name)) === at);

  function choiceOf({ name, color }: Label): Choice {
    const isIt = (label: Label) => sameName(label.name, name);
    const chosen = chosenBy(tasks, (task) => task.labels.some(isIt));
    const toggled = (task: Task) => ({
      labels: task.labels.filter((x) => !isIt(x)).concat(chosen === true ? [] : { name, color }),
    });
    const choose = () => {
      for (const task of tasks) void editTask(task, toggled);
    };
    return { key: name, text: name, shown: <Chip name={name} color={color} />, chosen, choose };
  }

  function inventing(name: string): Choice | null {
    if (labels.some((label) => sameName(label.name, name))) return null;
    const shown = (
      <>
        <Plus size={15} /> <span className={classes.clipped}>{t("label.create", { name })}</span>
      </>
    );
    return { ...choiceOf({ name, color: null }), shown };
  }

  return <Choices label={t("pick.labels")} choices={labels.map(choiceOf)} inventing={inventing} />;
}

export function WaitsPicker({ state, tasks: [task] }: PickerProps) {
  const { t } = useTranslation("boards");
  useWholeBoard(state, true);
  const doneId = state.statuses.at(-1)?.id;
  const isOpen = (one: Task) => !one.archived && one.status.id !== doneId;
  const awaited = (one: Task) => task.waitsFor.includes(one.id);
  const choices = state.tasks
    .filter((one) => one.id !== task.id && !isUnsaved(one) && (isOpen(one) || awaited(one)))
    .sort((a, b) => Number(awaited(b)) - Number(awaited(a)) || b.number - a.number)
    .map((one) => {
      const toggled = (ids: string[]) =>
        ids.filter((id) => id !== one.id).concat(awaited(one) ? [] : one.id);
      return {
        key: one.id,
        text: `#${one.number} ${one.title}`,
        shown: (
          <>
            <small>#{one.number}</small> <span className={classes.clipped}>{one.title}</span>
          </>
        ),
        chosen: awaited(one),
        choose: () =>
          editTask(task, (x) => ({
            waitsFor: toggled(x.waitsFor),
            blockedBy: toggled(x.blockedBy),
          })),
      };
    });
  return <Choices label={t("pick.waitsFor")} choices={choices} />;
}
