import { Badge, Button, Group, Modal, Stack, Tabs, Text, VisuallyHidden } from "@mantine/core";
import { useMediaQuery } from "@mantine/hooks";
import { Archive, ArchiveRestore, Eye, EyeOff, Pencil, Trash2 } from "lucide-react";
import { useRef } from "react";
import { useTranslation } from "react-i18next";
import { useLocation } from "wouter";
import { openQuestion } from "../../core/ui/confirm";
import { Guarded } from "../../core/ui/Guarded";
import { Markdown } from "../../core/ui/Markdown";
import { useReturnFocus } from "../../core/ui/useReturnFocus";
import { editTask, watchTask } from "../data/edits";
import { archiveTasks } from "../data/undo";
import { InlineText } from "../fields/InlineText";
import { Picker } from "../fields/Picker";
import { picking } from "../fields/picking";
import { boardHref, taskHref } from "../paths";
import { useRights } from "../rights";
import type { BoardState, Task } from "../types";
import { useDeleteTask } from "../writes";
import { Attachments } from "./Attachments";
import { Checklist } from "./Checklist";
import { Comments } from "./Comments";
import { History } from "./History";
import { Properties } from "./Properties";
import { SourceMessage } from "./SourceMessage";
import classes from "./Task.module.css";

const PHONE = "(max-width: 36em)";

interface Props {
  state: BoardState;
  task: Task;
  whyNot: string | null;
}

function Actions({ state, task, whyNot }: Props) {
  const { t } = useTranslation(["boards", "common"]);
  const [, navigate] = useLocation();
  const remove = useDeleteTask(task, () => navigate(boardHref({ id: task.boardId })));
  const archiving = task.archived
    ? { label: t("task.restore"), Icon: ArchiveRestore }
    : { label: t("task.archive"), Icon: Archive };
  const actions = [
    { label: t("common:edit"), Icon: Pencil, act: () => navigate(`${taskHref(task)}/edit`) },
    { ...archiving, act: () => archiveTasks([task], !task.archived) },
    { label: t("common:delete"), Icon: Trash2, act: remove },
  ];
  return (
    <Group gap="xs" className={classes.actions}>
      {state.board.can.readDetails && (
        <Button
          variant={task.watching ? "light" : "default"}
          size="xs"
          leftSection={task.watching ? <EyeOff size={14} /> : <Eye size={14} />}
          title={t("task.watchHint")}
          onClick={() => watchTask(task, !task.watching)}
        >
          {t(task.watching ? "task.unwatch" : "task.watch")}
        </Button>
      )}
      {actions.map(({ label, Icon, act }) => (
        <Guarded key={label} reason={whyNot}>
          <Button variant="default" size="xs" leftSection={<Icon size={14} />} onClick={act}>
            {label}
          </Button>
        </Guarded>
      ))}
    </Group>
  );
}

function Content({ state, task, whyNot }: Props) {
  const { t } = useTranslation("boards");
  const { board } = state;
  return (
    <Stack gap="md" className={classes.content}>
      {(task.description || !whyNot) && (
        <InlineText
          label={t("field.description")}
          value={task.description}
          readOnly={whyNot !== null}
          multiline
          placeholder={t("task.describe")}
          onSave={(description) => editTask(task, { description })}
        >
          <Markdown text={task.description} />
        </InlineText>
      )}
      <Checklist task={task} readOnly={whyNot !== null} />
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
  const { t } = useTranslation(["boards", "common"]);
  const [, navigate] = useLocation();
  const { whyNotEdit } = useRights(state.board);
  const props = task && { state, task, whyNot: whyNotEdit(task) };
  const [question, picker] = [openQuestion.useValue(), picking.useValue()];
  // The click that closes a picker must not go on to close the dialog.
  const wasPicking = useRef(false);
  const close = () => navigate(boardHref(state.board));
  useReturnFocus();
  return (
    <Modal.Root
      opened
      size={920}
      fullScreen={useMediaQuery(PHONE, false, { getInitialValueInEffect: false })}
      closeOnEscape={!question && !picker}
      closeOnClickOutside={false}
      onClose={close}
    >
      <Modal.Overlay
        onPointerDown={() => {
          wasPicking.current = picker !== null;
        }}
        onClick={() => wasPicking.current || close()}
      />
      <Modal.Content>
        <Modal.Header className={classes.header} role="presentation">
          <VisuallyHidden>
            <Modal.Title>{task?.title ?? t("task.missing")}</Modal.Title>
          </VisuallyHidden>
          <div className={classes.title}>
            {props ? (
              <InlineText
                label={t("field.title")}
                value={props.task.title}
                readOnly={props.whyNot !== null}
                required
                onSave={(title) => editTask(props.task, { title })}
              />
            ) : (
              t("task.missing")
            )}
          </div>
          {task?.archived && <Badge color="gray">{t("task.archived")}</Badge>}
          <Modal.CloseButton aria-label={t("common:close")} data-autofocus />
        </Modal.Header>
        <Modal.Body className={props && classes.body}>
          {props ? (
            <>
              <Properties {...props} />
              <Content {...props} />
              <Actions {...props} />
              <Picker state={state} />
            </>
          ) : (
            <Text>{t("task.missingText")}</Text>
          )}
        </Modal.Body>
      </Modal.Content>
    </Modal.Root>
  );
}
