import { useHash } from "@mantine/hooks";
import { useEffect } from "react";

const KEY = "weschedule.join";

/**
 * The token in the link's fragment. The tab remembers it, so that it need not travel through
 * sign-in, where an identity provider and the server's log would see it.
 */
export function useJoinToken(): string {
  const [hash] = useHash({ getInitialValueInEffect: false });
  const token = hash.slice(1);
  useEffect(() => {
    if (token) sessionStorage.setItem(KEY, token);
  }, [token]);
  return token || (sessionStorage.getItem(KEY) ?? "");
}
