import { queryOptions, useSuspenseQuery } from "@tanstack/react-query";
import { createContext, use } from "react";
import { api, body } from "../api/client";
import { hasStatus } from "../api/errors";
import { queryClient } from "../api/queryClient";
import type { Me, Site } from "../api/types";

export const siteQuery = queryOptions({
  queryKey: ["site"],
  queryFn: () => body(api.GET("/site")),
  staleTime: 10_000,
});

export const meQuery = queryOptions({
  queryKey: ["me"],
  async queryFn() {
    // Asking a visitor's profile would be refused, and leave an error in their console.
    if (!(await queryClient.fetchQuery(siteQuery)).signed_in) return null;
    return body(api.GET("/users")).catch((error) => {
      if (hasStatus(error, 401)) return null;
      throw error;
    });
  },
  staleTime: 60_000,
  meta: { live: { follows: ["me/account"] } },
});

// A context, so that every component sees a sign-out in the same render as the router does.
export const SessionContext = createContext<{ site: Site; me: Me | null } | null>(null);

export function useLoadedSession() {
  const site = useSuspenseQuery(siteQuery).data;
  const me = useSuspenseQuery(meQuery).data;
  return { site, me };
}

function useSessionContext() {
  const session = use(SessionContext);
  if (!session) throw new Error("The session is read outside <SessionProvider>.");
  return session;
}

export function useSite(): Site {
  return useSessionContext().site;
}

/** The signed-in person, or null. */
export function useSession(): Me | null {
  return useSessionContext().me;
}

/** The signed-in person, on pages that need one. */
export function useMe(): Me {
  const me = useSession();
  if (!me) throw new Error("This page needs a session; its route must be signed-in.");
  return me;
}

/** Call after a request that starts a session or changes the account. */
export async function reloadSession() {
  await queryClient.refetchQueries(siteQuery);
  await queryClient.refetchQueries(meQuery);
}
