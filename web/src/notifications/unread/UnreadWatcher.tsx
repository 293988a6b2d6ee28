import { useEffect } from "react";
import type { Schemas } from "../../core/api/types";
import { closeNotifications } from "../../core/install/device";
import { type UnreadChat, unreadChats, useUnread } from "../../core/shell/unread";
import { useBell } from "../queries";
import { chatPage } from "./chats";
import { markIcons } from "./icon";
import { useOwnReading } from "./useOwnReading";
import { useReadOnSight } from "./useReadOnSight";
import { useUnreadMessages } from "./useUnreadMessages";

function merged(counted: Schemas["UnreadChatView"][], ringing: Schemas["RingingChatView"][]) {
  const chats = new Map<string, UnreadChat>();
  for (const { gid, id, unread } of counted.filter(({ muted }) => !muted)) {
    chats.set(id, { gid, id, messages: unread, personal: gid === null ? unread : 0 });
  }
  // A reply in a thread is not among a chat's unread messages, but it still marks the chat.
  for (const { gid, id, mentions, thread } of ringing) {
    const { messages = 1, personal = 0 } = chats.get(id) ?? {};
    chats.set(id, { gid, id, messages, personal: Math.max(personal, mentions), thread });
  }
  return [...chats.values()];
}

/** Keeps the shell's marks up to date, also while the tab is hidden. */
export default function UnreadWatcher() {
  const counted = useUnreadMessages();
  const ringing = useBell().data?.chats;
  useReadOnSight();
  useOwnReading();

  useEffect(() => {
    const before = unreadChats.get();
    const now = merged(counted ?? [], ringing ?? []);
    unreadChats.set(now);
    const read = before.filter(({ id }) => !now.some((chat) => chat.id === id)).map(chatPage);
    if (read.length) closeNotifications(({ tag }) => read.includes(tag));
  }, [counted, ringing]);
  useEffect(() => () => unreadChats.set([]), []);

  const { messages, personal } = useUnread();
  useEffect(() => {
    markIcons({ messages, personal });
    return () => markIcons({ messages: 0, personal: 0 });
  }, [messages, personal]);
  return null;
}
