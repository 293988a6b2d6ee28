import { useQuery } from "@tanstack/react-query";
import { api, body } from "../../core/api/client";
import type { Schemas } from "../../core/api/types";

export type Check = Schemas["SetupCheckView"];

export const SETUP_PATH = "/admin/setup";

export function useSetup() {
  return useQuery({
    queryKey: ["setup"],
    queryFn: () => body(api.GET("/setup")),
    refetchOnMount: "always",
  });
}

export function needsAttention({ verdict }: Check): boolean {
  return verdict === "missing" || verdict === "failed";
}

/** Fails with 404 if the link no longer makes an admin. */
export function useLinkCheck(token: string) {
  return useQuery({
    queryKey: ["first-admin", token],
    queryFn: () => body(api.POST("/first-admin/check", { body: { token } })),
    enabled: token !== "",
    staleTime: Number.POSITIVE_INFINITY,
  });
}
