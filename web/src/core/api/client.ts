import i18next from "i18next";
import createClient from "openapi-fetch";
import { ApiError } from "./errors";
import { probe, reachable } from "./reachability";
import type { paths } from "./schema";
import { patiently } from "./throttling";

/** Fires `expired` when the session is over and could not be refreshed. */
export const sessionEvents = new EventTarget();

let refreshing: Promise<Response> | undefined;

async function reach(request: Request): Promise<Response> {
  // The server holds the translations of its errors, so none is downloaded.
  request.headers.set("Error-Language", i18next.language);
  try {
    const response = await fetch(request);
    // A proxy answers with one of these for a server that is down.
    if (response.status === 502 || response.status === 504) void probe();
    else if (response.status < 500) reachable.set(true);
    return response;
  } catch (error) {
    if (request.signal.aborted) throw error;
    void probe();
    throw ApiError.unreachable();
  }
}

/** Requests that fail together share one refresh. */
function refresh(): Promise<Response> {
  refreshing ??= reach(new Request("/api/token", { method: "POST" })).finally(() => {
    refreshing = undefined;
  });
  return refreshing;
}

async function retryAfterRefresh(request: Request): Promise<Response> {
  const refreshed = await refresh();
  const response = refreshed.ok ? await reach(request) : refreshed.clone();
  if (response.status === 401) sessionEvents.dispatchEvent(new Event("expired"));
  return response;
}

async function reachSignedIn(request: Request): Promise<Response> {
  // Under /auth a 401 means wrong credentials, which no refresh can mend.
  const renewable = !new URL(request.url).pathname.startsWith("/api/auth/");
  const response = await reach(request.clone());
  return response.status === 401 && renewable ? retryAfterRefresh(request) : response;
}

/** `fetch` for the API: renews the session once on a 401, and throws `ApiError` on a refusal. */
export async function send(request: Request): Promise<Response> {
  const response = await patiently(request, reachSignedIn);
  if (!response.ok) throw await ApiError.of(response);
  return response;
}

export const api = createClient<paths>({ baseUrl: "/api", fetch: send });

export type Call<T> = Promise<{ data?: T; response: Response }>;

/** The reply's body: `await body(api.GET("/groups"))`. */
export async function body<T>(call: Call<T>): Promise<T> {
  // `send` has thrown for every reply that has no data.
  return (await call).data as T;
}
