import { queryOptions, useQuery } from "@tanstack/react-query";
import { api, body } from "../core/api/client";
import { usePagedList } from "../core/api/paging";
import { queryClient } from "../core/api/queryClient";
import type { Schemas } from "../core/api/types";
import { useLive } from "../core/live/useLive";
import { chatOfHint } from "./unread/chats";

export type Settings = Schemas["NotificationSettingsView"];
export type Connection = Schemas["ConnectionView"];

export const NOTIFICATIONS = ["notifications"];
export const UNREAD = ["unread"];
export const SETTINGS = ["notification-settings"];

export function connectionsKey(gid: number) {
  return ["groups", gid, "connections"];
}

const bell = queryOptions({
  queryKey: [...NOTIFICATIONS, "bell"],
  queryFn: () => body(api.GET("/notifications/unread")),
});

/** Reading a chat, or a deletion in it, can clear the bell only if that quotes the chat. */
function leavesBellAlone(hint: string): boolean {
  const chat = chatOfHint(hint);
  if (!chat) return false;
  const quoted = queryClient.getQueryData(bell.queryKey)?.chats.some(({ id }) => id === chat.id);
  if (chat.wasRead) return !quoted && !queryClient.isFetching(bell);
  return !quoted || document.hidden;
}

function useLiveInbox({ whileHidden = false } = {}) {
  const follows = ["me/inbox", "me/read/*/*", "group/*/topic/*/chat", "conversation/*/chat"];
  return useLive(follows, { pollMs: 15_000, whileHidden, ignores: leavesBellAlone });
}

export function useBell() {
  return useQuery({ ...bell, ...useLiveInbox({ whileHidden: true }) });
}

export function useInbox() {
  return usePagedList(
    [...NOTIFICATIONS, "inbox"],
    () => api.GET("/notifications", { params: { query: { limit: 30 } } }),
    useLiveInbox(),
  );
}

export function useSettings() {
  return useQuery({
    queryKey: SETTINGS,
    queryFn: () => body(api.GET("/users/notifications")),
    ...useLive(["me/preferences"]),
  });
}

export function saveSettings(changes: Schemas["NotificationChanges"]) {
  return body(api.PUT("/users/notifications", { body: changes }));
}
