import type { QueryKey } from "@tanstack/react-query";
import { createContext, use } from "react";
import type { Group, Topic } from "../core/api/types";
import type { Person } from "../groups/people";
import { topicHref } from "../groups/queries";

/** Where a chat is. A topic's and a conversation's have the same routes below different paths. */
export interface Address {
  id: string;
  /** The API's path, with `{cid}` in place of `cid`. */
  base: string;
  cid: string;
  /** Its page. */
  href: string;
  /** All its queries' keys begin with this. */
  key: QueryKey;
  hint: string;
}

export interface Chat extends Address {
  name: string;
  /** A sentence for the start of its history. */
  about: string;
  whyNotPost: string | null;
  mayReact: boolean;
  mayDelete: "none" | "own" | "any";
  /** A topic's chat has this, for what other features add to it. */
  within?: { group: Group; topic: Topic };
  /** A conversation's people. A topic's are loaded when they are needed. */
  people?: Person[];
}

export function topicAddress({ gid, id, topic }: Topic): Address {
  return {
    id,
    base: `/groups/${gid}/topics/{cid}`,
    cid: topic,
    href: topicHref(gid, id),
    key: ["groups", gid, "topic", id, "chat"],
    hint: `group/${gid}/topic/${id}/chat`,
  };
}

export function conversationAddress(id: string): Address {
  return {
    id,
    base: "/conversations/{cid}",
    cid: id,
    href: `/conversations/${id}`,
    key: ["conversations", id, "chat"],
    hint: `conversation/${id}/chat`,
  };
}

/** One of a chat's routes, typed as a conversation's. */
export function route<Rest extends string>({ base }: Address, rest: Rest) {
  return `${base}${rest}` as `/conversations/{cid}${Rest}`;
}

export function fileHref({ base, cid }: Address, messageId: string, fileId: string): string {
  const path = base.replace("{cid}", () => encodeURIComponent(cid));
  return `/api${path}/messages/${messageId}/attachments/${fileId}`;
}

export const ChatContext = createContext<Chat | null>(null);

export function useChat(): Chat {
  const chat = use(ChatContext);
  if (!chat) throw new Error("Not inside a ChatView");
  return chat;
}
