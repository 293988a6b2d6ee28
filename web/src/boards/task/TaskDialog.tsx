import { Badge, Button, Group, Modal, Stack, Tabs, Text } from "@mantine/core";
import { useMediaQuery } from "@mantine/hooks";
import { Archive, ArchiveRestore, Pencil, Trash2 } from "lucide-react";
import { useTranslation } from "react-i18next";
import { useLocation } from "wouter";
import { openQuestion } from "../../core/ui/confirm";
import { Guarded } from "../../core/ui/Guarded";
import { Markdown } from "../../core/ui/Markdown";
import { useReturnFocus } from "../../core/ui/useReturnFocus";
import { boardHref, taskHref } from "../paths";
import { useRights } from "../rights";
import type { BoardState, Task } from "../types";
import { useChangeTask, useDeleteTask } from "../writes";
import { Attachments } from "./Attachments";
import { Checklist } from "./Checklist";
import { Comments } from "./Comments";
import { History } from "./History";
import { Properties } from "./Properties";
import { SourceMessage } from "./SourceMessage";
import classes from "./Task.module.css";

const PHONE = "(max-width: 36em)";

function Actions({ task, whyNot }: { task: Task; whyNot: string | null }) {
  const { t } = useTranslation(["boards", "common"]);
  const [, navigate] = useLocation();
  const change = useChangeTask(task);
  const remove = useDeleteTask(task, () => navigate(boardHref({ id: task.boardId })));
  const archiving = task.archived
    ? { label: t("task.restore"), Icon: ArchiveRestore }
    : { label: t("task.archive"), Icon: Archive };
  const actions = [
    { label: t("common:edit"), Icon: Pencil, act: () => navigate(`${taskHref(task)}/edit`) },
    { ...archiving, act: () => change.mutate({ archived: !task.archived }) },
    { label: t("common:delete"), Icon: Trash2, act: remove },
  ];
  return (
    <Group gap="xs">
      {actions.map(({ label, Icon, act }) => (
        <Guarded key={label} reason={whyNot}>
          <Button variant="default" size="xs" leftSection={<Icon size={14} />} onClick={act}>
            {label}
          </Button>
        </Guarded>
      ))}
      {task.archived && <Badge color="gray">{t("task.archived")}</Badge>}
    </Group>
  );
}

function Details({ state, task }: { state: BoardState; task: Task }) {
  const { t } = useTranslation("boards");
  const { board } = state;
  const whyNot = useRights(board).whyNotEdit(task);
  return (
    <Stack gap="md">
      <Actions task={task} whyNot={whyNot} />
      <Properties state={state} task={task} whyNot={whyNot} />
      {task.description && <Markdown text={task.description} />}
      {task.checklist.length > 0 && <Checklist task={task} readOnly={whyNot !== null} />}
      {task.fromChat && <SourceMessage task={task} />}
      {board.can.readDetails && (
        <>
          <Attachments task={task} whyNot={whyNot} />
          <Tabs defaultValue="comments" keepMounted={false}>
            <Tabs.List mb="sm">
              <Tabs.Tab value="comments">{t("comments.title")}</Tabs.Tab>
              <Tabs.Tab value="history">{t("history.title")}</Tabs.Tab>
            </Tabs.List>
            <Tabs.Panel value="comments">
              <Comments board={board} task={task} />
            </Tabs.Panel>
            <Tabs.Panel value="history">
              <History task={task} />
            </Tabs.Panel>
          </Tabs>
        </>
      )}
    </Stack>
  );
}

export function TaskDialog({ state, task }: { state: BoardState; task?: Task }) {
  const { t } = useTranslation("boards");
  const [, navigate] = useLocation();
  useReturnFocus();
  return (
    <Modal
      opened
      size={720}
      fullScreen={useMediaQuery(PHONE, false, { getInitialValueInEffect: false })}
      title={task?.title ?? t("task.missing")}
      classNames={{ title: classes.title, header: classes.header }}
      closeOnEscape={openQuestion.useValue() === null}
      onClose={() => navigate(boardHref(state.board))}
    >
      {task ? <Details state={state} task={task} /> : <Text>{t("task.missingText")}</Text>}
    </Modal>
  );
}
