import { Button, Group, Stack, Text, Textarea } from "@mantine/core";
import { Pencil, Trash2 } from "lucide-react";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { api } from "../../core/api/client";
import type { Schemas } from "../../core/api/types";
import { useAction } from "../../core/api/useAction";
import { useDraft } from "../../core/forms/useDraft";
import { useMe } from "../../core/session/useSession";
import { Time } from "../../core/time/Time";
import { Avatar } from "../../core/ui/Avatar";
import { confirm } from "../../core/ui/confirm";
import { IconButton } from "../../core/ui/IconButton";
import { Markdown } from "../../core/ui/Markdown";
import { Loaded } from "../../core/ui/states";
import { taskParams } from "../paths";
import { useRights } from "../rights";
import { partsKey } from "../sync";
import type { Board, Task } from "../types";
import { useComments } from "./queries";
import classes from "./Task.module.css";

const COMMENTS = "/v3/boards/{id}/tasks/{tid}/comments";

interface Props {
  board: Board;
  task: Task;
}

interface FormProps {
  task: Task;
  text: string;
  action: string;
  onText: (text: string) => void;
  send: () => Promise<unknown>;
  onSent: () => void;
  onCancel?: () => void;
}

function CommentForm({ task, text, action, onText, send, onSent, onCancel }: FormProps) {
  const { t } = useTranslation(["boards", "common"]);
  const save = useAction({ run: send, refresh: [partsKey(task.id)], onSuccess: onSent });
  return (
    <Stack gap="xs">
      <Textarea
        aria-label={t("comments.write")}
        placeholder={t("comments.write")}
        value={text}
        onChange={(event) => onText(event.currentTarget.value)}
      />
      <Group justify="flex-end" gap="xs">
        {onCancel && (
          <Button size="xs" variant="default" onClick={onCancel}>
            {t("common:cancel")}
          </Button>
        )}
        <Button
          size="xs"
          disabled={!text.trim()}
          loading={save.isPending}
          onClick={() => save.mutate()}
        >
          {action}
        </Button>
      </Group>
    </Stack>
  );
}

function Comment({ board, task, comment }: Props & { comment: Schemas["CommentView"] }) {
  const { t } = useTranslation(["boards", "common"]);
  const [text, setText] = useState<string | null>(null);
  const mine = useMe().username === comment.username && board.can.editOwnTasks;
  const params = { path: { ...taskParams(task).path, cid: comment.id } };
  const remove = useAction({
    run: () => api.DELETE(`${COMMENTS}/{cid}`, { params }),
    refresh: [partsKey(task.id)],
  });

  async function ask() {
    const question = { title: t("comments.delete"), message: t("comments.deleteText") };
    if (await confirm({ ...question, action: t("common:delete"), danger: true })) remove.mutate();
  }

  return (
    <article className={classes.comment}>
      <Avatar name={comment.name} size={28} />
      <div>
        <Group gap={6} mih={28}>
          <Text size="sm" fw={600} truncate maw="100%">
            {comment.name}
          </Text>
          <Text size="xs" c="dimmed" flex={1}>
            <Time at={comment.createdOn} as="relative" /> {comment.edited && t("comments.edited")}
          </Text>
          {mine && (
            <IconButton
              icon={Pencil}
              size={28}
              label={t("comments.edit")}
              onClick={() => setText(comment.text)}
            />
          )}
          {(mine || board.can.control) && (
            <IconButton icon={Trash2} size={28} label={t("comments.delete")} onClick={ask} />
          )}
        </Group>
        {text === null ? (
          <Markdown text={comment.text} />
        ) : (
          <CommentForm
            task={task}
            text={text}
            action={t("common:save")}
            onText={setText}
            send={() => api.PUT(`${COMMENTS}/{cid}`, { params, body: { text } })}
            onSent={() => setText(null)}
            onCancel={() => setText(null)}
          />
        )}
      </div>
    </article>
  );
}

export function Comments({ board, task }: Props) {
  const { t } = useTranslation("boards");
  const comments = useComments(task);
  const { text, set: setText } = useDraft(`comment.${task.id}`);
  const { whyNotComment } = useRights(board);
  return (
    <Stack gap="sm">
      <Loaded query={comments}>
        {(all) =>
          all.map((one) => <Comment key={one.id} board={board} task={task} comment={one} />)
        }
      </Loaded>
      {whyNotComment ? (
        <Text size="sm" c="dimmed">
          {whyNotComment}
        </Text>
      ) : (
        <CommentForm
          task={task}
          text={text}
          action={t("comments.send")}
          onText={setText}
          send={() => api.POST(COMMENTS, { params: taskParams(task), body: { text } })}
          onSent={() => setText("")}
        />
      )}
    </Stack>
  );
}
