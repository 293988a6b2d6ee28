import { useQuery } from "@tanstack/react-query";
import { api, body } from "../../core/api/client";
import type { Payload, Schemas } from "../../core/api/types";
import { useLive } from "../../core/live/useLive";

export type AccountChanges = Payload<"/users", "put">;

export function updateAccount(changes: AccountChanges) {
  return api.PUT("/users", { body: changes });
}

/** The languages that chat can be read in, by code, each under its own name. */
export function useLanguages(): Record<string, string> {
  const { data } = useQuery({
    queryKey: ["languages"],
    queryFn: () => body(api.GET("/language")),
    staleTime: Number.POSITIVE_INFINITY,
  });
  return data ?? { en: "English", es: "Español" };
}

export type Account = Schemas["AccountView"];
export interface AccountProps {
  account: Account;
}

/** The path parameters of an account's routes. */
export function ofAccount({ username }: { username: string }) {
  return { path: { username } };
}

/** What to read again after an account has changed. */
export const ACCOUNT_KEYS = [["me"], ["account"], ["people"]];

/** An account, or only its names if the reader manages someone who has yet to accept. */
export function useAccount(username: string) {
  return useQuery({
    queryKey: ["account", username],
    queryFn: () => body(api.GET("/accounts/{username}", { params: ofAccount({ username }) })),
    ...useLive(["people/accounts"]),
  });
}

export function patchAccount(account: Account, changes: Schemas["AccountChanges"]) {
  return api.PATCH("/accounts/{username}", { params: ofAccount(account), body: changes });
}

export function personHref(username: string): string {
  return `/people/${encodeURIComponent(username)}`;
}
