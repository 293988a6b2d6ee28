import {
  keepPreviousData,
  type QueryClient,
  useMutation,
  useQuery,
  useQueryClient,
} from "@tanstack/react-query";
import { useEffect, useEffectEvent, useRef } from "react";
import { hasStatus } from "../../core/api/errors";
import { noteActivity } from "../../core/api/polling";
import type { Message } from "../../core/api/types";
import { onHint } from "../../core/live/state";
import { useLive } from "../../core/live/useLive";
import { topicsQuery } from "../../groups/queries";
import type { Address, Chat } from "../chat";
import { placeQuery } from "../place";
import { useTranslating } from "../useTranslating";
import { readAround, readChanges, readPage } from "./requests";
import { changed, extended, type Transcript, type Visit } from "./transcript";

const RENAMED = "people/accounts";

/** Shows the reader's own write at once, in the timeline and in an open thread. */
export function applyWrite(
  client: QueryClient,
  chat: Address,
  saved: Message[],
  deleted: string[] = [],
) {
  client.setQueriesData<Transcript>(
    { queryKey: [...chat.key, "transcript"] },
    (transcript) => transcript && changed(transcript, saved, deleted),
  );
}

/** A chat's timeline, or one of its threads, that keeps itself current. */
export function useTranscript(chat: Chat, thread: string | null, visit: Visit) {
  const client = useQueryClient();
  const [language] = useTranslating();
  const source = { chat, thread, translate: language !== null };
  const queryKey = [...chat.key, "transcript", visit.key];
  const cached = () => client.getQueryData<Transcript>(queryKey);
  /** The list keeps this at a message that is on the screen. */
  const viewed = useRef<string | null>(null);
  const stale = useRef(false);
  // Messages carry their authors' names, and a new name is not among a chat's changes.
  useEffect(
    () =>
      onHint((hint) => {
        if (hint === RENAMED) stale.current = true;
      }),
    [],
  );

  async function open(asOf: number): Promise<Transcript> {
    const { start } = visit;
    const linked = start !== "unread" && start !== "end";
    const [first, place] = await Promise.all([
      linked ? readAround(source, start) : readPage(source, {}),
      thread ? null : client.fetchQuery({ ...placeQuery(chat), staleTime: 0 }),
    ]);
    const unreadAfter = place?.unread ? (place.read_up_to ?? "") : null;
    const above = unreadAfter !== null && unreadAfter < (first.messages[0]?.id ?? "");
    const further = start === "unread" && above && first.hasOlder;
    return {
      ...(further ? await readAround(source, unreadAfter) : first),
      visit,
      thread,
      unreadAfter,
      asOf,
    };
  }

  async function update(): Promise<Transcript> {
    const [before, asOf] = [cached(), Date.now()];
    if (!before) return open(asOf);
    const changes = stale.current ? null : await readChanges(source, before.cursor);
    if (!changes || changes.reset) {
      // With no place to keep, as in a chat that was empty, the latest messages are the ones to show.
      const anew = await (viewed.current
        ? readAround(source, viewed.current)
        : readPage(source, {}));
      stale.current = false;
      return { ...before, ...anew, asOf };
    }
    if (changes.messages.length > 0) noteActivity();
    // A page or a post may have arrived while the request was out.
    const current = cached() ?? before;
    return {
      ...changed(current, changes.messages, changes.deleted),
      cursor: changes.cursor,
      asOf,
      translationFailed: current.translationFailed || changes.translationFailed,
    };
  }

  const query = useQuery({
    queryKey,
    queryFn: () =>
      update().catch((error) => {
        // The topic was renamed, or the reader is no longer in it. The list of topics says which.
        const gid = chat.within?.group.gid;
        if (gid && hasStatus(error, 403, 404)) void client.invalidateQueries(topicsQuery(gid));
        throw error;
      }),
    gcTime: 0,
    placeholderData: keepPreviousData,
    // Sharing goes by position, so after a prepend it would copy every message and redraw its row.
    structuralSharing: false,
    ...useLive([chat.hint, RENAMED], { pollMs: 2_000 }),
  });

  const extend = useMutation({
    retry: 2,
    async mutationFn(end: "older" | "newer") {
      const before = cached();
      if (!before) return;
      const { messages } = before;
      const from = end === "older" ? { before: messages[0]?.id } : { after: messages.at(-1)?.id };
      const page = await readPage(source, from);
      const racing = client.isFetching({ queryKey }) > 0;
      await client.cancelQueries({ queryKey });
      const current = cached();
      // The stretch may have been read anew meanwhile, and end elsewhere.
      if (current?.messages.some(({ id }) => id === (from.before ?? from.after))) {
        // Changes since then left out any to this page, so they are repeated.
        client.setQueryData(queryKey, { ...extended(current, page, end), cursor: before.cursor });
      }
      if (racing || current?.cursor !== before.cursor) void query.refetch();
    },
  });

  /** Reads the messages anew, and keeps the reader's place. */
  function reload() {
    stale.current = cached() !== undefined;
    void query.refetch();
  }

  // After a rename the address is another, and after a change of language the texts are.
  const [address, known] = [`${chat.cid} ${language}`, useRef(`${chat.cid} ${language}`)];
  const reloadLater = useEffectEvent(reload);
  useEffect(() => {
    if (known.current !== address) reloadLater();
    known.current = address;
  }, [address, known]);

  return { query, extend, reload, viewed };
}

export type Extend = ReturnType<typeof useTranscript>["extend"];
