import { api, body } from "../core/api/client";
import { nextLink } from "../core/api/paging";
import type { Transcript } from "./transcript";

const PAGE_SIZE = 50;

/** Which chat, and whether translated. */
export interface Source {
  path: { gid: number; topic: string };
  translate: boolean;
}

const headersFor = ({ translate }: Source) => (translate ? { Translate: "true" } : {});
const translationFailed = ({ headers }: Response) => headers.get("Translation-Fail") === "true";

export async function readPage(
  source: Source,
  from: { before?: string; after?: string },
): Promise<Transcript> {
  const { data = [], response } = await api.GET("/groups/{gid}/topics/{topic}/messages", {
    params: { path: source.path, query: { ...from, limit: PAGE_SIZE } },
    headers: headersFor(source),
  });
  const more = nextLink(response) !== null;
  return {
    messages: data,
    cursor: response.headers.get("Chat-Cursor") ?? "",
    hasOlder: more && !from.after,
    hasNewer: more && Boolean(from.after),
    translationFailed: translationFailed(response),
  };
}

/** The pages on both sides of a message. */
export async function readAround(source: Source, id: string): Promise<Transcript> {
  const newer = await readPage(source, { after: id });
  const older = await readPage(source, { before: newer.messages[0]?.id });
  return {
    ...newer,
    messages: [...older.messages, ...newer.messages],
    hasOlder: older.hasOlder,
    translationFailed: older.translationFailed || newer.translationFailed,
  };
}

export async function readChanges(source: Source, since: string) {
  const call = api.GET("/groups/{gid}/topics/{topic}/changes", {
    params: { path: source.path, query: { since } },
    headers: headersFor(source),
  });
  return { ...(await body(call)), translationFailed: translationFailed((await call).response) };
}
