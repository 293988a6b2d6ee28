import { Button, Group, Stack, Text } from "@mantine/core";
import { Pencil, Trash2 } from "lucide-react";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { useSearchParams } from "wouter";
import { MessageInput } from "../../chat/composer/MessageInput";
import { mentionHighlighter } from "../../chat/mentions";
import { api } from "../../core/api/client";
import type { Schemas } from "../../core/api/types";
import { useAction } from "../../core/api/useAction";
import { useDraft } from "../../core/forms/useDraft";
import { PersonCard } from "../../core/people/PersonCard";
import { useMe } from "../../core/session/useSession";
import { Time } from "../../core/time/Time";
import { Avatar } from "../../core/ui/Avatar";
import { confirm } from "../../core/ui/confirm";
import { IconButton } from "../../core/ui/IconButton";
import { Markdown } from "../../core/ui/Markdown";
import { Loaded } from "../../core/ui/states";
import type { Person } from "../../groups/people";
import { KEEPS_ESCAPE } from "../fields/keys";
import { taskParams } from "../paths";
import { useRights } from "../rights";
import { boardKey, partsKey } from "../sync";
import type { Board, Task } from "../types";
import { useComments } from "./queries";
import classes from "./Task.module.css";
import { usePeople } from "./usePeople";

const COMMENTS = "/v3/boards/{id}/tasks/{tid}/comments";

interface Props {
  board: Board;
  task: Task;
}

interface FormProps {
  task: Task;
  people: Person[];
  text: string;
  action: string;
  onText: (text: string) => void;
  send: () => Promise<unknown>;
  onSent: () => void;
  onCancel?: () => void;
}

function CommentForm({ task, people, text, action, onText, send, onSent, onCancel }: FormProps) {
  const { t } = useTranslation(["boards", "common"]);
  const save = useAction({
    run: send,
    refresh: [partsKey(task.id), boardKey(task.boardId)],
    onSuccess: onSent,
  });
  const submit = () => text.trim() && !save.isPending && save.mutate();
  return (
    <Stack gap="xs">
      <MessageInput
        people={people}
        aria-label={t("comments.write")}
        placeholder={t("comments.write")}
        value={text}
        onChange={onText}
        onSubmit={submit}
        onEscape={onCancel}
        {...((text || onCancel) && KEEPS_ESCAPE)}
      />
      <Group justify="flex-end" gap="xs">
        {onCancel && (
          <Button size="xs" variant="default" onClick={onCancel}>
            {t("common:cancel")}
          </Button>
        )}
        <Button size="xs" disabled={!text.trim()} loading={save.isPending} onClick={submit}>
          {action}
        </Button>
      </Group>
    </Stack>
  );
}

interface CommentProps extends Props {
  comment: Schemas["CommentView"];
  people: Person[];
}

function reveal(element: HTMLElement | null) {
  element?.scrollIntoView({ block: "center" });
}

function Comment({ board, task, comment, people }: CommentProps) {
  const { t } = useTranslation(["boards", "common"]);
  const [text, setText] = useState<string | null>(null);
  const me = useMe().username;
  const linked = useSearchParams()[0].get("comment") === comment.id;
  const mine = me === comment.username && board.can.editOwnTasks;
  const params = { path: { ...taskParams(task).path, cid: comment.id } };
  const remove = useAction({
    run: () => api.DELETE(`${COMMENTS}/{cid}`, { params }),
    refresh: [partsKey(task.id), boardKey(task.boardId)],
  });

  async function ask() {
    const question = { title: t("comments.delete"), message: t("comments.deleteText") };
    if (await confirm({ ...question, action: t("common:delete"), danger: true })) remove.mutate();
  }

  return (
    <article ref={linked ? reveal : undefined} className={classes.comment} aria-current={linked}>
      <Avatar name={comment.name} username={comment.username} size={28} />
      <div>
        <Group gap={6} mih={28}>
          <Text size="sm" fw={600} truncate maw="100%">
            <PersonCard username={comment.username} name={comment.name} />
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
          <Markdown text={comment.text} renderText={mentionHighlighter(people, me)} />
        ) : (
          <CommentForm
            task={task}
            people={people}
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
  const people = usePeople(board, [task]);
  const { text, set: setText } = useDraft(`comment.${task.id}`);
  const { whyNotComment } = useRights(board);
  return (
    <Stack gap="sm">
      <Loaded query={comments}>
        {(all) =>
          all.map((one) => (
            <Comment key={one.id} board={board} task={task} comment={one} people={people} />
          ))
        }
      </Loaded>
      {whyNotComment ? (
        <Text size="sm" c="dimmed">
          {whyNotComment}
        </Text>
      ) : (
        <CommentForm
          task={task}
          people={people}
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
