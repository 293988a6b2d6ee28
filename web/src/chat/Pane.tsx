import { Anchor, Group, Text } from "@mantine/core";
import { randomId } from "@mantine/hooks";
import { lazy, useCallback, useEffect, useEffectEvent, useRef, useState } from "react";
import { useTranslation } from "react-i18next";
import { useMe, useSite } from "../core/session/useSession";
import { Deferred } from "../core/ui/Deferred";
import { Loaded } from "../core/ui/states";
import { DropZone } from "../core/uploads/DropZone";
import { useUploads } from "../core/uploads/useUploads";
import classes from "./Chat.module.css";
import { useChat } from "./chat";
import { Composer } from "./composer/Composer";
import { useOutbox } from "./composer/outbox";
import { type ListControls, MessageList } from "./list/MessageList";
import { readMessage } from "./transcript/requests";
import type { Start } from "./transcript/transcript";
import { useTranscript } from "./transcript/useTranscript";
import { useView } from "./useView";

const TranslateSwitch = lazy(() => import("./controls/TranslateSwitch"));

interface Props {
  /** The thread to show, or null for the timeline. */
  thread: string | null;
  /** The message that the page's address asks for here. */
  linked: string | null;
  covered?: boolean;
}

const visitAt = (start: Start) => ({ start, key: randomId() });

/** A list of messages with its composer: a chat's timeline, or one of its threads. */
export function Pane({ thread, linked, covered = false }: Props) {
  const { t } = useTranslation(["chat", "common"]);
  const chat = useChat();
  const view = useView();
  const { username } = useMe();
  const { translates } = useSite();
  const [visit, setVisit] = useState(() => visitAt(linked ?? (thread ? "end" : "unread")));
  const [lastLinked, setLastLinked] = useState(linked);
  if (linked !== lastLinked) {
    setLastLinked(linked);
    if (linked) setVisit(visitAt(linked));
  }
  const { query, extend, reload, viewed } = useTranscript(chat, thread, visit);
  const { unsent, send } = useOutbox(chat, thread, query.data);
  const uploads = useUploads();
  const list = useRef<ListControls>(null);
  const input = useRef<HTMLTextAreaElement>(null);
  const [editing, setEditing] = useState<string | null>(null);
  const edit = useCallback((id: string | null) => {
    setEditing(id);
    if (!id && matchMedia("(pointer: fine)").matches) input.current?.focus();
  }, []);

  // A link names only a message. If the timeline lacks it, it is a reply or it is gone.
  const [gone, setGone] = useState<string | null>(null);
  const opened = query.data?.visit === visit && visit.start === linked;
  const seek = useEffectEvent(async (id: string) => {
    if (query.data?.messages.some((one) => one.id === id)) return;
    const found = await readMessage({ chat, thread, translate: false }, id).catch(() => undefined);
    if (found === null) setGone(id);
    if (found?.reply_to) view.show({ thread: found.reply_to, message: id }, { replace: true });
  });
  useEffect(() => {
    if (opened && linked) void seek(linked);
  }, [opened, linked]);

  function reopen(start: Start) {
    if (linked) view.show(thread ? { thread } : {}, { replace: true });
    setVisit(visitAt(start));
  }

  function editLast() {
    const { messages = [], hasNewer } = query.data ?? {};
    const own = messages.findLast(
      (one) => one.username === username && one.kind === "text" && !one.card,
    );
    if (own && !hasNewer) setEditing(own.id);
  }

  function status() {
    if (query.isRefetchError) return t("reconnecting");
    if (linked && gone === linked) return t("linkedGone");
    if (!query.data?.translationFailed) return null;
    return (
      <>
        {t("translate.failed")}{" "}
        <Anchor component="button" inherit underline="always" onClick={reload}>
          {t("common:retry")}
        </Anchor>
      </>
    );
  }

  return (
    <DropZone className={classes.pane} disabled={chat.whyNotPost !== null} onFiles={uploads.add}>
      <div className={classes.transcript}>
        <Loaded query={query}>
          {(transcript) => (
            <MessageList
              key={transcript.visit.key}
              ref={list}
              transcript={transcript}
              unsent={unsent}
              extend={extend}
              viewed={viewed}
              covered={covered}
              editing={editing}
              onEdit={edit}
              onReopen={reopen}
            />
          )}
        </Loaded>
      </div>
      <div className={classes.composer}>
        <Composer
          input={input}
          thread={thread}
          uploads={uploads}
          onEditLast={editLast}
          onSend={(text, attachments) => {
            send(text, attachments);
            list.current?.showEnd();
          }}
        />
        <div className={classes.footer}>
          <Group gap="xs">
            <Deferred>{translates && !thread && <TranslateSwitch />}</Deferred>
            <Text size="xs" c="dimmed" role="status">
              {status()}
            </Text>
          </Group>
          {!chat.whyNotPost && <span className={classes.hint}>{t("composer.hint")}</span>}
        </div>
      </div>
    </DropZone>
  );
}
