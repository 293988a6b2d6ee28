import { createSignal } from "../ui/signal";

export interface Unread {
  messages: number;
  /** Those that are meant for the reader: mentions, and direct messages. */
  personal: number;
}

export interface UnreadChat extends Unread {
  /** Null for a direct conversation. */
  gid: number | null;
  id: string;
  /** A thread with a reply that notified the reader. */
  thread?: string | null;
}

/** What the tab's title and icon, the sidebar and the bottom bar show. */
export const unreadChats = createSignal<UnreadChat[]>([]);

/** The chat on screen says here that the reader has seen all that it held at `asOf`. */
export const caughtUp = createSignal<{ id: string; asOf: number } | null>(null);

/** The sum over some chats, or all. */
export function useUnread(where: (chat: UnreadChat) => boolean = () => true): Unread {
  const chats = unreadChats.useValue().filter(where);
  const sum = (field: keyof Unread) => chats.reduce((total, chat) => total + chat[field], 0);
  return { messages: sum("messages"), personal: sum("personal") };
}
