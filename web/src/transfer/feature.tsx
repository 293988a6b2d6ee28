import { lazy } from "react";
import type { Feature } from "../core/plugins/feature";

declare module "../core/i18n/namespaces" {
  interface Namespaces {
    transfer: typeof import("./en.json");
  }
}

export default {
  slots: {
    "calendar.actions": [{ component: lazy(() => import("./CalendarImport")) }],
    "board.toolbar": [
      {
        when: ({ board }) => board.can.readDetails,
        component: lazy(() => import("./BoardTransfer")),
      },
    ],
    "group.settings": [{ order: 50, component: lazy(() => import("./ChatImport")) }],
    "members.actions": [{ order: 60, component: lazy(() => import("./RosterExport")) }],
    "invite.ways": [{ component: lazy(() => import("./RosterWay")) }],
    "roomUsage.actions": [{ component: lazy(() => import("./RoomUsageExport")) }],
    "bookingLog.actions": [{ component: lazy(() => import("./BookingLogExport")) }],
  },
} satisfies Feature;
