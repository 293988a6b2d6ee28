import { useMutation, useQuery, useQueryClient } from "@tanstack/react-query";
import { useEffect, useEffectEvent, useRef, useState } from "react";
import { api, body } from "../../core/api/client";
import type { Message } from "../../core/api/types";
import { useAction } from "../../core/api/useAction";
import { useMe } from "../../core/session/useSession";
import { caughtUp } from "../../core/shell/unread";
import { route, useChat } from "../chat";
import { noteRead, placeQuery } from "../place";
import type { Transcript } from "../transcript/transcript";
import { applyWrite } from "../transcript/useTranscript";
import type { Row } from "./rows";

// Mail and push wait three seconds to hear that a message was read.
const PROMPT_MS = 1_500;
// Each report is a write, and a busy topic has many readers.
// They all hear of a post in the same instant, so each tab waits for a time of its own.
const LEISURELY_MS = 10_000 + Math.random() * 10_000;

/**
 * Moves the reader's mark over what they see. The mark says that all before it is read, so it
 * waits until the first unread message has been on the screen: a link to a later one reads nothing.
 */
export function useReading(transcript: Transcript) {
  const { thread, messages, visit, unreadAfter } = transcript;
  const chat = useChat();
  const client = useQueryClient();
  const { username } = useMe();
  const { queryKey } = placeQuery(chat);
  const { unread = 0, level } = useQuery(placeQuery(chat)).data ?? {};
  /** The line is drawn after this id. */
  const [line, setLine] = useState(unreadAfter);
  const [mode, setMode] = useState<"waiting" | "following" | "held">(
    unreadAfter === null || visit.start === "end" ? "following" : "waiting",
  );
  const [opened] = useState(transcript.cursor);
  const from = unreadAfter ?? thread ?? opened;
  const mark = useRef({
    seen: from,
    reported: from,
    awaited: false,
    at: 0,
    due: 0,
    timer: 0,
  }).current;

  function counted(now: { unread: number }) {
    client.setQueryData(queryKey, (place) => place && { ...place, unread: now.unread });
    noteRead(client);
  }

  // A failure needs no notice: the next message, or the next visit, tries again.
  const { mutate: report } = useMutation({
    scope: { id: `read ${chat.id}` },
    mutationFn: (id: string | undefined) =>
      body(
        api.POST(route(chat, "/read"), {
          params: { path: { cid: chat.cid } },
          body: { id, thread },
          keepalive: true,
        }),
      ),
    onSuccess(now) {
      counted(now);
      const root = messages[0];
      if (root?.id === thread && root.thread?.unread) {
        applyWrite(client, chat, [{ ...root, thread: { ...root.thread, unread: false } }]);
      }
    },
  });

  function flush() {
    clearTimeout(mark.timer);
    if (mark.seen > mark.reported) report(mark.seen);
    Object.assign(mark, { reported: mark.seen, awaited: false, at: Date.now(), due: 0 });
  }
  const flushOnLeaving = useEffectEvent(flush);
  useEffect(() => {
    const leave = () => flushOnLeaving();
    document.addEventListener("visibilitychange", leave);
    return () => {
      document.removeEventListener("visibilitychange", leave);
      leave();
    };
  }, []);

  /** Whether a notification or a count is waiting to hear that it was read. */
  const isAwaited = ({ id, text }: Message) =>
    id <= opened || thread !== null || level === "all" || text.includes("@") || unread > 0;

  const markUnread = useAction({
    run({ id }: Message) {
      const params = { path: { cid: chat.cid, id } };
      const before = messages.findLast((one) => one.id < id)?.id ?? "";
      Object.assign(mark, { seen: before, reported: before });
      setMode("held");
      setLine(before);
      return body(api.POST(route(chat, "/messages/{id}/unread"), { params }));
    },
    onSuccess: counted,
  });

  return {
    line,
    unread,
    /** Whether unread messages stay so, although the reader is past them. */
    passed: mode !== "following" && unread > 0,
    markUnread: markUnread.mutate,
    markAllRead() {
      setMode("following");
      setLine(null);
      report(undefined);
    },
    /** The reader asked for the end. */
    skip: () => setMode("following"),
    /** Messages have come that the reader did not watch arrive. */
    missed(after: string) {
      mark.awaited = true;
      if (!thread && mark.seen >= after) setLine(after);
    },
    see(rows: Row[]) {
      const last = rows.findLast(({ unsent }) => !unsent)?.message;
      const reached = mode === "waiting" && rows[0] !== undefined && rows[0].follows <= mark.seen;
      if (reached) setMode("following");
      if (!last || !(reached || mode === "following")) return;
      if (!thread && !transcript.hasNewer && last.id === messages.at(-1)?.id) {
        caughtUp.set({ id: chat.id, asOf: transcript.asOf });
      }
      if (last.id <= mark.seen) return;
      mark.awaited ||= rows.some(({ message }) => message.id > mark.seen && isAwaited(message));
      mark.seen = last.id;
      // Posting marks the chat as read by itself.
      if (last.username === username && last.id > opened && !last.card) {
        mark.reported = last.id;
        if (unread > 0 && !thread) counted({ unread: 0 });
      }
      const due = mark.awaited
        ? Math.max(Date.now(), mark.at + PROMPT_MS)
        : Date.now() + LEISURELY_MS;
      if (mark.due && mark.due <= due) return;
      clearTimeout(mark.timer);
      Object.assign(mark, { due, timer: window.setTimeout(flush, due - Date.now()) });
    },
  };
}
