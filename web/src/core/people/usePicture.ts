import { useQuery } from "@tanstack/react-query";
import { api, body } from "../api/client";
import type { Reply } from "../api/types";
import { useSession } from "../session/useSession";

const MOST_AT_ONCE = 40;
const GATHERING_MS = 10;

let batch: { usernames: string[]; found: Promise<Reply<"/pictures">> } | undefined;

function newBatch() {
  const usernames: string[] = [];
  const found = new Promise((resolve) => setTimeout(resolve, GATHERING_MS)).then(() => {
    if (batch?.usernames === usernames) batch = undefined;
    return body(api.GET("/pictures", { params: { query: { username: usernames } } }));
  });
  return { usernames, found };
}

/** The avatars that appear together share one request, so no other reply need name pictures. */
async function lookUp(username: string): Promise<string | null> {
  if (!batch || batch.usernames.length === MOST_AT_ONCE) batch = newBatch();
  batch.usernames.push(username);
  return (await batch.found).find((one) => one.username === username)?.url ?? null;
}

export const pictureKey = (username: string) => ["picture", username];

/** The address of someone's picture, if they have one that the reader may see. */
export function usePicture(username: string | null | undefined): string | null {
  const { data } = useQuery({
    queryKey: pictureKey(username ?? ""),
    queryFn: () => lookUp(username ?? ""),
    enabled: useSession() !== null && Boolean(username),
    staleTime: 120_000,
    // Not `useLive`: a picture is not worth polling for.
    meta: { live: { follows: ["people/pictures"] } },
  });
  return data ?? null;
}
