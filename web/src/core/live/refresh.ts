import type { Query } from "@tanstack/react-query";
import { isTransient, queryClient } from "../api/queryClient";
import { backoff, reachable } from "../api/reachability";
import { channelOf, type Following, matches, NAMES } from "./following";
import { renamings } from "./state";

const LONGEST_HOLD_MS = 1_000;
const NAMES_GAP_MS = 30_000;

const cache = queryClient.getQueryCache();

/** Queries being read again, and whether more has changed since that began. */
const underWay = new Map<Query, boolean>();
const untilShown = new Set<Query>();

/** Two components may ask for one query, and follow different hints. */
function followings(query: Query): Following[] {
  const metas = [query.meta, ...query.observers.map(({ options }) => options.meta)];
  return metas.flatMap((meta) => (meta?.live as Following | undefined) ?? []);
}

const pause = (ms: number) => new Promise((resolve) => setTimeout(resolve, ms));

/** The hint of one's own write can beat its reply, after which the page may have moved on. */
async function ownWrites() {
  const until = Date.now() + LONGEST_HOLD_MS;
  while (queryClient.isMutating() && Date.now() < until) await pause(25);
}

/** A read that is already out may be too early, so another follows it. Never two at once. */
async function refresh(query: Query) {
  const busy = underWay.has(query);
  underWay.set(query, true);
  if (busy) return;
  while (underWay.get(query)) {
    if (!document.hidden) await ownWrites();
    if (query.state.fetchStatus !== "idle") await query.promise?.catch(() => {});
    underWay.set(query, false);
    query.invalidate();
    const all = followings(query);
    if (document.hidden && !all.some(({ whileHidden }) => whileHidden)) untilShown.add(query);
    else if (query.isActive()) {
      await query.fetch().catch(() => {});
      const gapMs = all[0]?.gapMs;
      if (gapMs) await pause(gapMs);
    }
  }
  underWay.delete(query);
}

function refreshWhere(concerns: (following: Following) => boolean) {
  for (const query of cache.getAll()) if (followings(query).some(concerns)) void refresh(query);
}

/** After a gap in the hints, or a change in what the reader may see, anything may be stale. */
export function catchUp() {
  refreshWhere(() => true);
}

export function catchUpOn(channels: string[]) {
  refreshWhere(({ follows }) => follows.some((one) => channels.includes(channelOf(one) ?? "")));
}

let namesDue = 0;

/** At once, or else when the gap since the last time is over. */
function passOnNames() {
  const now = Date.now();
  if (namesDue > now) return;
  namesDue = Math.max(now, namesDue + NAMES_GAP_MS);
  setTimeout(() => {
    renamings.set(renamings.get() + 1);
    follow([NAMES]);
  }, namesDue - now);
}

export function follow(hints: string[]) {
  if (hints.includes("people/accounts")) passOnNames();
  if (hints.includes("me/access")) return catchUp();
  refreshWhere(({ follows, ignores }) =>
    hints.some((hint) => follows.some((one) => matches(one, hint)) && !ignores?.(hint)),
  );
}

const failed = (query: Query) => isTransient(query.state.error);

cache.subscribe((event) => {
  if (event.type !== "updated") return;
  const { query, action } = event;
  // A cancelled read is undone this way, and has not brought the news.
  if (action.type === "setState" && underWay.has(query)) underWay.set(query, true);
  if (action.type === "error" && failed(query)) {
    const retry = () => failed(query) && reachable.get() && refresh(query);
    setTimeout(retry, backoff(query.state.errorUpdateCount + 1, 60_000));
  }
});

reachable.subscribe(() => {
  if (reachable.get()) cache.getAll().filter(failed).forEach(refresh);
});

document.addEventListener("visibilitychange", () => {
  if (document.hidden) return;
  untilShown.forEach(refresh);
  untilShown.clear();
});
