import { api, body } from "../../core/api/client";
import { hasStatus } from "../../core/api/errors";
import { nextLink } from "../../core/api/paging";
import type { Message } from "../../core/api/types";
import { type Address, route } from "../chat";
import type { Stretch } from "./transcript";

const PAGE_SIZE = 50;
const BEFORE_ALL = "19700101T000000000000Z";

/** Which chat, which thread of it if any, and whether translated. */
export interface Source {
  chat: Address;
  thread: string | null;
  translate: boolean;
}

const headersFor = ({ translate }: Source) => (translate ? { Translate: "true" } : {});
const translationFailed = ({ headers }: Response) => headers.get("Translation-Fail") === "true";

/** Null if it has been deleted. */
export async function readMessage(source: Source, id: string): Promise<Message | null> {
  const { chat } = source;
  const options = { params: { path: { cid: chat.cid, id } }, headers: headersFor(source) };
  try {
    return await body(api.GET(route(chat, "/messages/{id}"), options));
  } catch (error) {
    if (hasStatus(error, 404)) return null;
    throw error;
  }
}

/** A thread begins with the message that it answers. */
export async function readPage(
  source: Source,
  from: { before?: string; after?: string },
): Promise<Stretch> {
  const { chat, thread } = source;
  const [headers, query] = [headersFor(source), { ...from, limit: PAGE_SIZE }];
  const [{ data = [], response }, root] = await Promise.all([
    thread
      ? api.GET(route(chat, "/messages/{id}/replies"), {
          params: { path: { cid: chat.cid, id: thread }, query },
          headers,
        })
      : api.GET(route(chat, "/messages"), {
          params: { path: { cid: chat.cid }, query: { ...query, replies: false } },
          headers,
        }),
    thread && !from.after ? readMessage(source, thread) : null,
  ]);
  const more = nextLink(response) !== null;
  return {
    messages: root && !more ? [root, ...data] : data,
    cursor: response.headers.get("Chat-Cursor") ?? "",
    hasOlder: more && !from.after,
    hasNewer: more && Boolean(from.after),
    translationFailed: translationFailed(response),
  };
}

/** The pages on both sides of an id. The empty one comes before all others. */
export async function readAround(source: Source, id: string): Promise<Stretch> {
  const newer = await readPage(source, { after: id || BEFORE_ALL });
  const older = await readPage(source, { before: newer.messages[0]?.id });
  return {
    ...newer,
    messages: [...older.messages, ...newer.messages],
    hasOlder: older.hasOlder,
    translationFailed: older.translationFailed || newer.translationFailed,
  };
}

export async function readChanges(source: Source, since: string) {
  const { chat, thread } = source;
  const call = api.GET(route(chat, "/changes"), {
    params: {
      path: { cid: chat.cid },
      query: thread ? { since, thread } : { since, replies: false },
    },
    headers: headersFor(source),
  });
  return { ...(await body(call)), translationFailed: translationFailed((await call).response) };
}
