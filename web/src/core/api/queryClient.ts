import { QueryClient } from "@tanstack/react-query";
import { hearing } from "../live/state";
import { ApiError } from "./errors";

export function isTransient(error: unknown): boolean {
  return error instanceof ApiError && (error.status === 0 || error.status >= 500);
}

export const queryClient = new QueryClient({
  defaultOptions: {
    // "always", because a server on this machine is reachable while the browser is offline.
    queries: {
      networkMode: "always",
      staleTime: 5_000,
      refetchOnWindowFocus: () => hearing.get() === null,
      retry: (failures, error) => failures < 2 && isTransient(error),
    },
    mutations: { networkMode: "always" },
  },
});
