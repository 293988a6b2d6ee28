import { useMantineColorScheme } from "@mantine/core";
import { type ReactNode, useEffect, useEffectEvent, useMemo } from "react";
import { navigate } from "wouter/use-browser-location";
import { sessionEvents } from "../api/client";
import { queryClient } from "../api/queryClient";
import type { Me } from "../api/types";
import { setLanguage } from "../i18n/start";
import { loginPath } from "./paths";
import { meQuery, SessionContext, siteQuery, useLoadedSession } from "./useSession";

function expire() {
  if (location.pathname !== "/login") navigate(loginPath(), { replace: true });
  queryClient.setQueryData(siteQuery.queryKey, (site) => site && { ...site, signed_in: false });
  queryClient.setQueryData(meQuery.queryKey, null);
}

/** What one person read must not show to the next who signs in on this tab. */
function forgetData() {
  queryClient.removeQueries({
    predicate: ({ queryKey }) => queryKey[0] !== "site" && queryKey[0] !== "me",
  });
}

function usePreferences(me: Me | null) {
  const setColorScheme = useEffectEvent(useMantineColorScheme().setColorScheme);
  const theme = me?.theme;
  const language = me?.lang;
  useEffect(() => {
    if (theme) setColorScheme(theme === "system" ? "auto" : theme);
  }, [theme]);
  useEffect(() => {
    if (language) setLanguage(language);
  }, [language]);
}

export function SessionProvider({ children }: { children: ReactNode }) {
  const { site, me } = useLoadedSession();
  const session = useMemo(() => ({ site, me }), [site, me]);
  const oid = me?.oid;
  usePreferences(me);

  useEffect(() => {
    sessionEvents.addEventListener("expired", expire);
    return () => sessionEvents.removeEventListener("expired", expire);
  }, []);
  useEffect(() => (oid ? forgetData : undefined), [oid]);

  return <SessionContext value={session}>{children}</SessionContext>;
}
