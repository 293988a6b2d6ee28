import type { Middleware } from "openapi-fetch";
import { useEffect } from "react";
import { api } from "../../core/api/client";
import { queryClient } from "../../core/api/queryClient";
import { hearing } from "../../core/live/state";
import { unreadChats } from "../../core/shell/unread";
import { NOTIFICATIONS, UNREAD } from "../queries";

const IN_A_CHAT = /^\/(?:groups|conversations)\/.*\/(read|unread|place)$/;

const recounting: Middleware = {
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
