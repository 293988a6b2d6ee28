import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { api, body } from "../core/api/client";
import { allPages, LARGEST_PAGE } from "../core/api/paging";
import type { Schemas } from "../core/api/types";
import { NAMES } from "../core/live/following";
import { useLive } from "../core/live/useLive";
import type { TopicProps } from "../core/plugins/slots";
import { topicParams } from "../groups/queries";
import type { TimeWindow } from "./window";

export type CalendarEvent = Schemas["EventView"];
export type Attendance = NonNullable<CalendarEvent["reply"]>;
export type Scope = "this" | "following" | "all";
export type RoomChoice = Pick<Schemas["NewEvent"], "room" | "room_skip_weeks" | "room_waitlist">;
export type EventProps = TopicProps & { event: CalendarEvent };

/** An event shows its room's request, so a change to one can change the other. */
export const AFTER_A_CHANGE = [["calendar"], ["rooms"]];

const EVENT = "/groups/{gid}/topics/{topic}/events/{time}";

function pathOf({ group, topic }: TopicProps, time: string) {
  return { ...topicParams(group, topic), time };
}

const hintOf = ({ group, topic }: TopicProps) => `group/${group.gid}/topic/${topic.id}/calendar`;

export function useEvents({ group, topic }: TopicProps, window: TimeWindow | null) {
  const params = { path: topicParams(group, topic), query: { ...window, ...LARGEST_PAGE } };
  return useQuery({
    queryKey: ["calendar", topic.id, "events", window],
    queryFn: () => allPages(api.GET("/groups/{gid}/topics/{topic}/events", { params })),
    enabled: window !== null,
    placeholderData: keepPreviousData,
    ...useLive([hintOf({ group, topic }), "me/bookings", NAMES], { pollMs: 10_000 }),
  });
}

export function useReplies({ event, ...place }: EventProps) {
  const params = { path: pathOf(place, event.id), query: LARGEST_PAGE };
  return useQuery({
    queryKey: ["calendar", place.topic.id, "replies", event.id],
    queryFn: () => allPages(api.GET(`${EVENT}/replies`, { params })),
    staleTime: 0,
    ...useLive([hintOf(place), NAMES]),
  });
}

export function readEvent(place: TopicProps, id: string) {
  return body(api.GET(EVENT, { params: { path: pathOf(place, id) } }));
}

/** One event, or the first date of a series. */
export function useEvent(place: TopicProps, id: string) {
  return useQuery({
    queryKey: ["calendar", place.topic.id, "event", id],
    queryFn: () => readEvent(place, id),
    ...useLive([hintOf(place), "me/bookings", NAMES]),
  });
}

export function createEvent(place: TopicProps, time: string, event: Schemas["NewEvent"]) {
  return body(api.POST(EVENT, { params: { path: pathOf(place, time) }, body: event }));
}

export function updateEvent(
  { event, ...place }: EventProps,
  scope: Scope,
  changes: Schemas["EventChanges"],
) {
  const params = { path: pathOf(place, event.id), query: { scope } };
  return body(api.PUT(EVENT, { params, body: changes }));
}

export function deleteEvent({ event, ...place }: EventProps, scope: Scope) {
  return api.DELETE(EVENT, { params: { path: pathOf(place, event.id), query: { scope } } });
}

export function sendReply(
  { event, ...place }: EventProps,
  reply: Attendance | null,
  scope: "this" | "all",
) {
  const params = { path: pathOf(place, event.id), query: { scope } };
  return api.PUT(`${EVENT}/reply`, { params, body: { reply } });
}
