import { randomId } from "@mantine/hooks";
import { ApiError } from "./errors";
import { backoff } from "./reachability";

const KEY = "Idempotency-Key";
const RETRIES = 3;
const LONGEST_PAUSE_MS = 4_000;

/** Whether it was turned away for load, by AWS or by the database, with nothing written. */
async function wasThrottled(response: Response): Promise<boolean> {
  if (![429, 500, 503].includes(response.status)) return false;
  // A gateway's own reply has no code. It says 500 when Lambda's quota is in use.
  const { code } = await ApiError.of(response.clone());
  return code === "unknown" || code === "unavailable" || code === "busy";
}

/** Marking a chat as read is frequent, and harmless twice, so it is spared the key's writes. */
function needsKey({ method, url, headers }: Request): boolean {
  return method === "POST" && !headers.has(KEY) && !new URL(url).pathname.endsWith("/read");
}

/** Repeats a throttled write, under one key. A read is repeated by its query. */
export async function patiently(request: Request, send: (request: Request) => Promise<Response>) {
  if (request.method === "GET") return send(request);
  if (needsKey(request)) request.headers.set(KEY, randomId(`${Date.now()}-`));
  for (let attempt = 0; attempt < RETRIES; attempt++) {
    const response = await send(request.clone());
    if (!(await wasThrottled(response))) return response;
    await new Promise((resume) => setTimeout(resume, backoff(attempt, LONGEST_PAUSE_MS)));
  }
  return send(request);
}
