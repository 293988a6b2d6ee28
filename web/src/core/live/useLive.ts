import { useEffect } from "react";
import { slowdown } from "../api/polling";
import { channelOf, type Following } from "./following";
import { hearing, watch } from "./state";

interface Options extends Omit<Following, "follows"> {
  /** How often to poll while there is no socket. By default, each minute. */
  pollMs?: number;
}

/**
 * Query options that read again when one of these hints arrives, and poll only while they cannot
 * arrive: ``useQuery({ ..., ...useLive([`group/${gid}/members`]) })``. `*` stands for any one
 * segment of a hint's name.
 */
export function useLive(follows: string[], { pollMs = 60_000, ...options }: Options = {}) {
  const channels = follows.flatMap((pattern) => channelOf(pattern) ?? []).join(" ");
  useEffect(() => watch(channels.split(" ").filter(Boolean)), [channels]);
  const polls = hearing.useValue() === null;
  const factor = slowdown.useValue();
  return {
    meta: { live: { follows, ...options } },
    refetchInterval: polls && pollMs * factor,
    refetchIntervalInBackground: options.whileHidden ?? false,
    refetchOnWindowFocus: polls && "always",
    // A retry would wait for the tab to be shown, and hold up every later read.
    ...(options.whileHidden && { retry: false }),
  } as const;
}

export type Live = ReturnType<typeof useLive>;
