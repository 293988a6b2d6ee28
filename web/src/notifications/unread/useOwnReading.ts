import type { Middleware } from "openapi-fetch";
import { useEffect } from "react";
import { api } from "../../core/api/client";
import { queryClient } from "../../core/api/queryClient";
import { hearing } from "../../core/live/state";
import { unreadChats } from "../../core/shell/unread";
import { NOTIFICATIONS, UNREAD } from "../queries";

const IN_A_CHAT = /^\/(?:groups|conversations)\/.*\/(read|unread|place)$/;
const MOVES_THE_MARK = /^\/(?:groups|conversations)\/.*\/(read|messages)$/;
const ECHO_MS = 5_000;

/** When this page sent the marks whose hints it has yet to hear. */
let unheard: number[] = [];

/** Call once for each hint that a chat was read: whether this page's own report explains it. */
export function takeEcho(): boolean {
  unheard = unheard.filter((sent) => Date.now() - sent < ECHO_MS);
  return unheard.shift() !== undefined;
}

const recounting: Middleware = {
  onRequest({ request, schemaPath }) {
    if (request.method === "POST" && MOVES_THE_MARK.test(schemaPath)) unheard.push(Date.now());
  },
  onResponse({ request, schemaPath }) {
    const act = request.method !== "GET" && IN_A_CHAT.exec(schemaPath)?.[1];
    if (!act) return;
    const unhinted = hearing.get() === null && (act !== "read" || unreadChats.get().length > 0);
    if (unhinted || act === "unread") {
      for (const queryKey of [UNREAD, NOTIFICATIONS]) queryClient.invalidateQueries({ queryKey });
    }
  },
};

/**
 * Counts again after the reader's own marks where no hint would: while there is no socket, and when
 * they mark the chat on screen as unread.
 */
export function useOwnReading() {
  useEffect(() => {
    api.use(recounting);
    return () => api.eject(recounting);
  }, []);
}
