import { useDocumentVisibility } from "@mantine/hooks";
import { queryOptions, useQuery } from "@tanstack/react-query";
import { useEffect, useState } from "react";
import { useLocation } from "wouter";
import { api, body } from "../../core/api/client";
import { queryClient } from "../../core/api/queryClient";
import type { Schemas } from "../../core/api/types";
import { onHint } from "../../core/live/state";
import { useLive } from "../../core/live/useLive";
import { caughtUp } from "../../core/shell/unread";
import { UNREAD } from "../queries";
import { type Chat, chatOfHint, chatPage } from "./chats";
import { takeEcho } from "./useOwnReading";

/** A number that only rises may lag this much, so that a lively chat costs few reads. */
const GAP_MS = 4_000;
/** A chat that leaves the screen takes a moment to say how far it was read. */
const PARTING_MS = 400;

const everywhere = queryOptions({
  queryKey: UNREAD,
  queryFn: async () => (await body(api.GET("/unread"))).chats,
});

/** A chat whose count may have changed since it was read. */
interface Doubt extends Chat {
  wasRead: boolean;
  since: number;
}

/** Reads single chats again after a hint, and puts that off while nobody would see a difference. */
function createRecounter() {
  const doubts = new Map<string, Doubt>();
  const busy = new Set<string>();
  const resting = new Set<string>();
  const readToEnd = new Set<string>();
  const countOf = (id: string) =>
    queryClient.getQueryData(everywhere.queryKey)?.find((chat) => chat.id === id);

  function canWait({ gid, id, wasRead }: Doubt) {
    const known = countOf(id);
    // A chat on screen marks what arrives as read by itself.
    if (!known) return !document.hidden && location.pathname === chatPage({ gid, id });
    if (wasRead) return false;
    return known.muted || (gid !== null && (document.hidden || resting.has(id)));
  }

  async function recount({ gid, id }: Chat) {
    busy.add(id);
    try {
      const query = { id, gid: gid ?? undefined };
      const { chats } = await body(api.GET("/unread", { params: { query } }));
      queryClient.setQueryData(everywhere.queryKey, (all: Schemas["UnreadChatView"][] = []) => [
        ...all.filter((chat) => chat.id !== id),
        ...chats,
      ]);
    } catch {
      // All are read anew when the connection is back.
    }
    busy.delete(id);
    resting.add(id);
    setTimeout(() => resting.delete(id) && settle(), GAP_MS);
    settle();
  }

  function settle() {
    // An answer about all chats that is under way may be older than the hint.
    if (queryClient.isFetching(everywhere)) return;
    for (const doubt of doubts.values()) {
      if (busy.has(doubt.id) || canWait(doubt)) continue;
      doubts.delete(doubt.id);
      recount(doubt);
    }
  }

  function hear(hint: string) {
    const chat = chatOfHint(hint);
    if (!chat) return;
    const { id, wasRead } = chat;
    if (wasRead && takeEcho() && !countOf(id) && readToEnd.has(id)) return;
    doubts.set(id, { ...chat, wasRead: wasRead || !!doubts.get(id)?.wasRead, since: Date.now() });
    settle();
  }

  /** The chat on screen has read its own news, so its count is known without asking. */
  function trust() {
    const { id = "", asOf = 0 } = caughtUp.get() ?? {};
    readToEnd.add(id);
    if ((doubts.get(id)?.since ?? 0) <= asOf) doubts.delete(id);
    if (!countOf(id)) return;
    queryClient.setQueryData(everywhere.queryKey, (all) => all?.filter((chat) => chat.id !== id));
  }

  return { hear, settle, trust };
}

/** The chats with unread messages. All are read once, and from then on one at a time. */
export function useUnreadMessages() {
  const { data, isFetching } = useQuery({
    ...everywhere,
    ...useLive(["group/*/details"], { pollMs: 30_000, whileHidden: true }),
  });
  const [{ hear, settle, trust }] = useState(createRecounter);
  const [page] = useLocation();
  const shown = useDocumentVisibility() === "visible" ? page : null;
  useEffect(() => onHint(hear), [hear]);
  useEffect(() => caughtUp.subscribe(trust), [trust]);
  useEffect(() => {
    if (!isFetching) settle();
  }, [isFetching, settle]);
  // biome-ignore lint/correctness/useExhaustiveDependencies: what can wait depends on what is shown
  useEffect(() => {
    const timer = setTimeout(settle, PARTING_MS);
    return () => clearTimeout(timer);
  }, [shown, settle]);
  return data;
}
