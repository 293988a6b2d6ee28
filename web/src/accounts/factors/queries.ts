import { useQuery } from "@tanstack/react-query";
import { api, body } from "../../core/api/client";
import { useLive } from "../../core/live/useLive";
import { type Account, ofAccount } from "../account/queries";

export function useSecondFactors(account: Account) {
  return useQuery({
    queryKey: ["account", account.username, "second-factors"],
    queryFn: () =>
      body(api.GET("/accounts/{username}/second-factors", { params: ofAccount(account) })),
    ...useLive(["me/totp", "me/passkeys"]),
  });
}

export function usePasskeys(account: Account) {
  return useQuery({
    queryKey: ["account", account.username, "passkeys"],
    queryFn: () => body(api.GET("/accounts/{username}/passkeys", { params: ofAccount(account) })),
    ...useLive(["me/passkeys"]),
  });
}

/** Whether the reader signed in so recently that nothing more is asked. Undefined until known. */
export function useIsFresh(account: Account): boolean | undefined {
  const { data, isError } = useQuery({
    queryKey: ["fresh"],
    queryFn: () => body(api.GET("/accounts/{username}/sessions", { params: ofAccount(account) })),
    select: (newest) => newest.some(({ current, fresh }) => current && fresh),
    gcTime: 0,
  });
  return isError ? false : data;
}
