import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { useLocation } from "wouter";
import { api, body } from "../core/api/client";
import { allPages, LARGEST_PAGE, usePagedList } from "../core/api/paging";
import type { paths } from "../core/api/schema";
import type { Me, Schemas } from "../core/api/types";
import { NAMES } from "../core/live/following";
import { useLive } from "../core/live/useLive";

export type Room = Schemas["RoomView"];
export type RoomRequest = Schemas["BookingView"];
export type Status = RoomRequest["status"];
export type Period = Schemas["PeriodView"];
export type RequestFilter = NonNullable<paths["/requests"]["get"]["parameters"]["query"]>;
type RoomSearch = NonNullable<paths["/rooms"]["get"]["parameters"]["query"]>;

/** What a write to a room or a request can change: events show their bookings too. */
export const AFFECTED = [["rooms"], ["calendar"]];

export const roomHref = (name: string) => `/rooms/${encodeURIComponent(name)}`;
export const requestHref = (id: string) => `/requests/${id}`;
export const roomPath = ({ room_name }: Room) => ({ params: { path: { room: room_name } } });
export const personPath = (room: string, username: string) => ({
  params: { path: { room, username } },
});

export const approves = (me: Me) => me.admin || me.roles.includes("approver");
export const givesCards = (me: Me) => me.admin || me.roles.includes("tcard");

/** The router decodes only some characters of a path, and a room's name may hold any. */
export function useRoomName(): string {
  useLocation();
  return decodeURIComponent(window.location.pathname.split("/")[2] ?? "");
}

export function useRooms(search: RoomSearch = {}, enabled = true) {
  return useQuery({
    queryKey: ["rooms", "list", search],
    queryFn: () =>
      allPages(api.GET("/rooms", { params: { query: { ...search, ...LARGEST_PAGE } } })),
    placeholderData: keepPreviousData,
    enabled,
    ...useLive(["rooms/list", "rooms/schedule", "me/cards"]),
  });
}

export function useRoom(room: string) {
  return useQuery({
    queryKey: ["rooms", "room", room],
    queryFn: () => body(api.GET("/rooms/{room}", { params: { path: { room } } })),
    ...useLive(["rooms/list", "me/cards"]),
  });
}

export function useAvailability(room: Room, query: { after: string; before: string } | null) {
  return useQuery({
    queryKey: ["rooms", "room", room.room_name, "availability", query],
    queryFn: () =>
      body(
        api.GET("/rooms/{room}/availability", {
          params: { ...roomPath(room).params, query: query ?? {} },
        }),
      ),
    enabled: query !== null,
    ...useLive(["rooms/list", "rooms/schedule", "me/bookings"], { pollMs: 20_000 }),
  });
}

/** Every room's availability. Filters apply in the page, so that typing waits for nothing. */
export function useRoomGrid(window: { after: string; before: string }) {
  const query = { ...window, ...LARGEST_PAGE };
  return useQuery({
    queryKey: ["rooms", "grid", window],
    queryFn: () => allPages(api.GET("/room-grid", { params: { query } })),
    ...useLive(["rooms/list", "rooms/schedule", "me/bookings"], { pollMs: 30_000, gapMs: 2000 }),
  });
}

export function useUsage(query: { after: string; before: string }) {
  return useQuery({
    queryKey: ["rooms", "usage", query],
    queryFn: () => body(api.GET("/room-usage", { params: { query } })),
    ...useLive(["rooms/list", "rooms/schedule"], { gapMs: 60_000 }),
  });
}

export function useRequest(id: string) {
  return useQuery({
    queryKey: ["rooms", "request", id],
    queryFn: () => body(api.GET("/requests/{id}", { params: { path: { id } } })),
    ...useLive(["me/bookings", NAMES], { pollMs: 20_000 }),
  });
}

const byStart = (requests: RoomRequest[]) =>
  requests.toSorted((a, b) => a.start_date.localeCompare(b.start_date));

/** All that a filter finds, in time order. With `upcoming`, only what is not over. */
export function useRequests(filter: RequestFilter, { upcoming = false, enabled = true } = {}) {
  return useQuery({
    queryKey: ["rooms", "requests", filter, upcoming],
    queryFn() {
      const after = upcoming ? new Date().toISOString() : undefined;
      const query = { after, ...filter, ...LARGEST_PAGE };
      return allPages(api.GET("/requests", { params: { query } }));
    },
    select: byStart,
    enabled,
    ...useLive(["me/bookings", NAMES], { pollMs: 30_000 }),
  });
}

export function useLog(filter: RequestFilter) {
  return usePagedList(
    ["rooms", "log", filter],
    () => api.GET("/requests", { params: { query: filter } }),
    useLive(["me/bookings", NAMES]),
  );
}

export function useCardHolders(room: Room) {
  return usePagedList(
    ["rooms", "room", room.room_name, "access"],
    () => api.GET("/rooms/{room}/access", roomPath(room)),
    useLive(["rooms/access", NAMES]),
  );
}

export function useDisplays(room: Room) {
  return useQuery({
    queryKey: ["rooms", "room", room.room_name, "displays"],
    queryFn: () => body(api.GET("/rooms/{room}/displays", roomPath(room))),
    ...useLive(["rooms/list"]),
  });
}
