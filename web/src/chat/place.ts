import { type QueryClient, queryOptions } from "@tanstack/react-query";
import { api, body } from "../core/api/client";
import { hearing } from "../core/live/state";
import { type Address, route } from "./chat";

/** How far the reader has read, and their level. It is read anew whenever the chat opens. */
export function placeQuery(chat: Address) {
  return queryOptions({
    queryKey: [...chat.key, "place"],
    queryFn: () => body(api.GET(route(chat, "/place"), { params: { path: { cid: chat.cid } } })),
    staleTime: Number.POSITIVE_INFINITY,
  });
}

/** Refreshes the counts of unread messages. With a socket, its hints do that. */
export function noteRead(client: QueryClient) {
  if (hearing.get() === null) void client.invalidateQueries({ queryKey: ["unread"] });
}
