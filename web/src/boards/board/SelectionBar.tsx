import { Button, Text } from "@mantine/core";
import { Archive, ArrowRight, CalendarClock, Tag, UserRound, X } from "lucide-react";
import { useTranslation } from "react-i18next";
import { IconButton } from "../../core/ui/IconButton";
import classes from "../Board.module.css";
import { archiveTasks } from "../data/undo";
import { pick } from "../fields/picking";
import type { Selection } from "./useSelection";

const FIELDS = [
  ["status", ArrowRight],
  ["assignedUsers", UserRound],
  ["labels", Tag],
  ["dueDate", CalendarClock],
] as const;

export function SelectionBar({ selection: { tasks, clear } }: { selection: Selection }) {
  const { t } = useTranslation("boards");
  const archived = tasks[0]?.archived ?? false;
  const look = {
    size: "xs",
    variant: "default",
    disabled: tasks.length === 0,
    classNames: { section: classes.buttonIcon },
  };
  return (
    <div className={classes.selection} role="toolbar" aria-label={t("select.bar")} data-selection>
      <IconButton icon={X} size={30} label={t("select.clear")} onClick={clear} />
      <Text size="sm" fw={600} mr="auto" aria-live="polite">
        {t("select.count", { count: tasks.length })}
      </Text>
      <div className={classes.commands}>
        {FIELDS.map(([field, Icon]) => (
          <Button
            key={field}
            {...look}
            leftSection={<Icon size={14} />}
            onClick={(event) => pick(field, tasks, event.currentTarget)}
          >
            {t(`select.${field}`)}
          </Button>
        ))}
        <Button
          {...look}
          leftSection={<Archive size={14} />}
          onClick={() => {
            archiveTasks(tasks, !archived);
            clear();
          }}
        >
          {t(archived ? "task.restore" : "task.archive")}
        </Button>
      </div>
    </div>
  );
}
