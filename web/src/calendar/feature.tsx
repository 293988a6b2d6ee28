import { CalendarDays } from "lucide-react";
import { lazy } from "react";
import type { Schemas } from "../core/api/types";
import type { Feature } from "../core/plugins/feature";
import type { Fill, TopicProps } from "../core/plugins/slots";

declare module "../core/i18n/namespaces" {
  interface Namespaces {
    calendar: typeof import("./en.json");
  }
}

declare module "../core/plugins/slots" {
  interface Slots {
    /**
     * Compact buttons above a topic's calendar. Refresh ["calendar"] after a change. `onPlanned`
     * turns the calendar to a new event and opens it.
     */
    "calendar.actions": Fill<TopicProps & { onPlanned: (event: Schemas["EventView"]) => void }>;
    /** Below an open event's time and place. */
    "event.details": Fill<TopicProps & { event: Schemas["EventView"] }>;
  }
}

export default {
  routes: [
    { path: "/calendar", component: lazy(() => import("../planning/agenda/MyCalendarPage")) },
  ],
  slots: {
    "sidebar.links": [
      { href: "/calendar", label: "calendar:title", icon: CalendarDays, order: 10 },
    ],
    "topic.tabs": [
      {
        path: "calendar",
        label: "calendar:title",
        icon: CalendarDays,
        order: 10,
        component: lazy(() => import("./CalendarTab")),
      },
    ],
    "account.tabs": [
      {
        path: "calendar",
        label: "calendar:title",
        order: 40,
        component: lazy(() => import("../planning/SettingsTab")),
      },
    ],
    "calendar.actions": [
      { order: 10, component: lazy(() => import("../planning/times/FindTimeButton")) },
      { order: 20, component: lazy(() => import("../planning/feeds/TopicSubscription")) },
    ],
    "room.actions": [{ component: lazy(() => import("../planning/feeds/RoomSubscription")) }],
    "home.main": [{ order: 10, component: lazy(() => import("../planning/agenda/AgendaSection")) }],
    "home.aside": [
      { order: 60, component: lazy(() => import("../planning/agenda/AttentionSections")) },
    ],
  },
} satisfies Feature;
