import { useQuery } from "@tanstack/react-query";
import { api, body } from "../api/client";
import type { Payload } from "../api/types";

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
