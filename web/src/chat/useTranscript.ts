import { type QueryClient, useQuery, useQueryClient } from "@tanstack/react-query";
import { hasStatus } from "../core/api/errors";
import { noteActivity, usePolling } from "../core/api/polling";
import type { Message, Topic } from "../core/api/types";
import { useAction } from "../core/api/useAction";
import { topicsQuery } from "../groups/queries";
import { readAround, readChanges, readPage } from "./requests";
import { changed, merged, type Transcript } from "./transcript";

const POLL_MS = 2_000;

const chatKey = ({ gid, id }: Topic) => ["groups", gid, "topic", id, "chat"];

/** Shows the reader's own write at once, without waiting for the next poll. */
export function applyWrite(
  client: QueryClient,
  topic: Topic,
  saved: Message[],
  deleted: string[] = [],
) {
  client.setQueriesData<Transcript>(
    { queryKey: chatKey(topic) },
    (transcript) => transcript && changed(transcript, saved, deleted),
  );
}

/**
 * A chat that keeps itself current, translated if `language` is given. It opens at its end, or
 * around the message `anchor`.
 */
export function useTranscript(topic: Topic, language: string | null, anchor: string | null) {
  const client = useQueryClient();
  const source = { path: { gid: topic.gid, topic: topic.topic }, translate: language !== null };
  const queryKey = [...chatKey(topic), { language, anchor }];
  const cached = () => client.getQueryData<Transcript>(queryKey);
  const open = () => (anchor ? readAround(source, anchor) : readPage(source, {}));

  async function update(): Promise<Transcript> {
    const before = cached();
    if (!before) return open();
    const changes = await readChanges(source, before.cursor);
    if (changes.reset) return open();
    if (changes.messages.length > 0) noteActivity();
    // A page or a post may have arrived while the poll was out.
    const current = cached() ?? before;
    return {
      ...changed(current, changes.messages, changes.deleted),
      cursor: changes.cursor,
      translationFailed: current.translationFailed || changes.translationFailed,
    };
  }

  const query = useQuery({
    queryKey,
    queryFn: () =>
      update().catch((error) => {
        // The topic was renamed, or the reader is no longer in it. The list of topics says which.
        if (hasStatus(error, 403, 404)) void client.invalidateQueries(topicsQuery(topic.gid));
        throw error;
      }),
    staleTime: 0,
    ...usePolling(POLL_MS),
  });

  const extend = useAction({
    async run(end: "older" | "newer") {
      const before = cached();
      if (!before) return;
      const from =
        end === "older"
          ? { before: before.messages[0]?.id }
          : { after: before.messages.at(-1)?.id };
      const page = await readPage(source, from);
      await client.cancelQueries({ queryKey });
      const current = cached() ?? before;
      client.setQueryData<Transcript>(queryKey, {
        ...current,
        ...(end === "older" ? { hasOlder: page.hasOlder } : { hasNewer: page.hasNewer }),
        messages: merged(current.messages, page.messages),
        // Polls since then left out any change to this page, so they are repeated.
        cursor: before.cursor,
        translationFailed: current.translationFailed || page.translationFailed,
      });
    },
  });

  return { query, extend, reload: () => client.resetQueries({ queryKey }) };
}
