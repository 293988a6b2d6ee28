import type { RoomRequest } from "./queries";

export type Bundle = [first: RoomRequest, ...rest: RoomRequest[]];

function bundled(requests: RoomRequest[], keyOf: (request: RoomRequest) => string): Bundle[] {
  const bundles = new Map<string, Bundle>();
  for (const request of requests) {
    const bundle = bundles.get(keyOf(request));
    if (bundle) bundle.push(request);
    else bundles.set(keyOf(request), [request]);
  }
  return [...bundles.values()];
}

/** The weeks of a series that are in the same state read best as one row. */
export function bySeries(requests: RoomRequest[]): Bundle[] {
  return bundled(
    requests,
    ({ series, id, status, waitlisted }) => `${series?.id ?? id} ${status} ${waitlisted}`,
  );
}

/** One grant completes all of a person's bookings of a room. */
export function byCard(requests: RoomRequest[]): Bundle[] {
  return bundled(requests, ({ author, room }) => `${author} ${room}`);
}
