import type { QueryKey } from "@tanstack/react-query";
import { skipToken, useQuery, useQueryClient } from "@tanstack/react-query";
import { api, body, type Call } from "../../core/api/client";
import type { Schemas } from "../../core/api/types";
import { useAction } from "../../core/api/useAction";
import { SETTINGS } from "../queries";

type Result = Schemas["NotificationTestView"];
export type Test = ReturnType<typeof useTest>;

/** Queues a test message and polls for its result. Success can change what `refresh` names. */
export function useTest(queue: () => Call<Result>, refresh: QueryKey) {
  const queryClient = useQueryClient();
  const start = useAction({ run: () => body(queue()) });
  const id = start.data?.id;

  async function poll(id: string) {
    const result = await body(
      api.GET("/users/notifications/tests/{id}", { params: { path: { id } } }),
    );
    if (result.state === "sent") await queryClient.invalidateQueries({ queryKey: refresh });
    return result;
  }
  const { data: result, error } = useQuery({
    queryKey: ["notification-tests", id],
    queryFn: id ? () => poll(id) : skipToken,
    refetchInterval: ({ state }) =>
      !state.error && state.data?.state === "pending" && 400 * state.dataUpdateCount,
  });
  const waiting = id !== undefined && !error && (result?.state ?? "pending") === "pending";
  return {
    send: () => start.mutate(),
    reset: start.reset,
    pending: start.isPending || waiting,
    result,
    error,
  };
}

export function useChannelTest(
  channel: Schemas["NewNotificationTest"]["channel"],
  device_id?: string,
) {
  const test = { channel, device_id };
  return useTest(() => api.POST("/users/notifications/tests", { body: test }), SETTINGS);
}
