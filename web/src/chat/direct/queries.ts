import { useQuery, useQueryClient } from "@tanstack/react-query";
import { useLocation } from "wouter";
import { api, body } from "../../core/api/client";
import { allPages, LARGEST_PAGE } from "../../core/api/paging";
import type { Schemas } from "../../core/api/types";
import { useAction } from "../../core/api/useAction";
import { useLive } from "../../core/live/useLive";
import { unreadChats } from "../../core/shell/unread";
import { authorName } from "../../core/ui/authorName";

export type Conversation = Schemas["ConversationView"];

const LIST = ["conversations", "list"];
const RECENT = 6;

export const titleOf = ({ people }: Conversation) => people.map(authorName).join(", ");

export function useConversations(enabled = true) {
  const client = useQueryClient();
  // Only the order is wanted, which a message in the first one does not change.
  const ignores = (hint: string) =>
    hint === `conversation/${client.getQueryData<Conversation[]>(LIST)?.[0]?.id}/chat`;
  return useQuery({
    queryKey: LIST,
    queryFn: () => allPages(api.GET("/conversations", { params: { query: LARGEST_PAGE } })),
    enabled,
    ...useLive(["conversation/*/chat", "me/conversation", "people/accounts"], {
      pollMs: 15_000,
      gapMs: 1_500,
      ignores,
    }),
  });
}

/** The latest few, with any that is unread or on screen. `more` says whether others exist. */
export function useRecent() {
  const [location] = useLocation();
  const all = useConversations().data ?? [];
  const unread = unreadChats.useValue();
  const shown = all.filter(
    ({ id }, index) =>
      index < RECENT || unread.some((chat) => chat.id === id) || location.endsWith(id),
  );
  return { shown, more: shown.length < all.length };
}

export function useConversation(cid: string) {
  return useQuery({
    queryKey: ["conversations", cid, "details"],
    queryFn: () => body(api.GET("/conversations/{cid}", { params: { path: { cid } } })),
    ...useLive([`conversation/${cid}/meta`, "people/accounts"]),
  });
}

/** Goes to the conversation with these people, which it starts if need be. */
export function useStart({ replace = false } = {}) {
  const [, navigate] = useLocation();
  return useAction({
    run: (usernames: string[]) => body(api.POST("/conversations", { body: { usernames } })),
    refresh: [LIST],
    onSuccess: ({ id }) => navigate(`/conversations/${id}`, { replace }),
    // Both callers show the refusal in place.
    onError() {},
  });
}

export function useBlocking() {
  return useAction({
    run: ({ username, blocked }: { username: string; blocked: boolean }) =>
      (blocked ? api.PUT : api.DELETE)("/blocks/{username}", { params: { path: { username } } }),
    refresh: [["blocks"]],
  });
}
