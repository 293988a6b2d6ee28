import { useQuery } from "@tanstack/react-query";
import { api, body } from "../core/api/client";
import { usePolling } from "../core/api/polling";
import type { Schemas } from "../core/api/types";

export type Settings = Schemas["NotificationSettingsView"];
export type Connection = Schemas["ConnectionView"];

export const NOTIFICATIONS = ["notifications"];
export const INBOX = [...NOTIFICATIONS, "inbox"];
export const SETTINGS = ["notification-settings"];

export function connectionsKey(gid: number) {
  return ["groups", gid, "connections"];
}

export function useBell() {
  return useQuery({
    queryKey: [...NOTIFICATIONS, "bell"],
    queryFn: () => body(api.GET("/notifications/unread")),
    ...usePolling(15_000),
  });
}

export function useSettings() {
  return useQuery({ queryKey: SETTINGS, queryFn: () => body(api.GET("/users/notifications")) });
}

export function saveSettings(changes: Schemas["NotificationChanges"]) {
  return body(api.PUT("/users/notifications", { body: changes }));
}
