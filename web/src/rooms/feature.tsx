import { CalendarCheck, DoorOpen } from "lucide-react";
import { lazy } from "react";
import type { Schemas } from "../core/api/types";
import type { Feature } from "../core/plugins/feature";
import type { Fill } from "../core/plugins/slots";
import type { RequestFilter } from "./queries";

declare module "../core/i18n/namespaces" {
  interface Namespaces {
    rooms: typeof import("./en.json");
  }
}

declare module "../core/plugins/slots" {
  interface Slots {
    /** Buttons beside a room's name. */
    "room.actions": Fill<{ room: Schemas["RoomView"] }>;
    /** Buttons above the booking log, which shows what `filter` finds. */
    "bookingLog.actions": Fill<{ filter: RequestFilter }>;
    /** Buttons above the chart of use. */
    "roomUsage.actions": Fill<{ window: { after: string; before: string } }>;
  }
}

export default {
  routes: [
    { path: "/rooms", component: lazy(() => import("./room/RoomsPage")) },
    {
      path: "/rooms/:room/door",
      access: "public",
      component: lazy(() => import("./door/DoorPage")),
    },
    { path: "/rooms/:room/:tab?", component: lazy(() => import("./room/RoomPage")) },
    { path: "/bookings/:tab?", component: lazy(() => import("./bookings/BookingsPage")) },
    { path: "/requests/:id", component: lazy(() => import("./requests/RequestPage")) },
  ],
  slots: {
    "sidebar.links": [
      { href: "/rooms", label: "common:nav.rooms", icon: DoorOpen, order: 60 },
      { href: "/bookings", label: "common:nav.bookings", icon: CalendarCheck, order: 61 },
    ],
    "group.tabs": [
      {
        path: "bookings",
        label: "rooms:bookings",
        icon: CalendarCheck,
        order: 40,
        component: lazy(() => import("./bookings/GroupBookingsTab")),
      },
    ],
    "event.details": [
      {
        when: ({ event: { booking, time } }) =>
          Date.parse(time) > Date.now() &&
          (!booking || booking.status === "denied" || booking.status === "cancelled"),
        component: lazy(() => import("./requests/EventBooking")),
      },
    ],
    "event.room": [{ component: lazy(() => import("./requests/EventRoomField")) }],
    "home.main": [
      {
        order: 10,
        when: ({ me }) => Boolean(me?.roles.length),
        component: lazy(() => import("./bookings/WaitingSection")),
      },
    ],
  },
} satisfies Feature;
