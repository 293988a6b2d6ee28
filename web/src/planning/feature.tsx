import { CalendarDays } from "lucide-react";
import { lazy } from "react";
import type { Feature } from "../core/plugins/feature";

declare module "../core/i18n/namespaces" {
  interface Namespaces {
    planning: typeof import("./en.json");
  }
}

export default {
  routes: [{ path: "/calendar", component: lazy(() => import("./agenda/MyCalendarPage")) }],
  slots: {
    "bar.links": [
      { href: "/calendar", label: "common:nav.calendar", icon: CalendarDays, order: 20 },
    ],
    "sidebar.links": [
      { href: "/calendar", label: "common:nav.calendar", icon: CalendarDays, order: 10 },
    ],
    "account.tabs": [
      {
        path: "calendar",
        label: "calendar:title",
        order: 40,
        component: lazy(() => import("./SettingsTab")),
      },
    ],
    "calendar.actions": [
      { order: 10, component: lazy(() => import("./times/FindTimeButton")) },
      { order: 20, component: lazy(() => import("./feeds/TopicSubscription")) },
    ],
    "room.actions": [{ component: lazy(() => import("./feeds/RoomSubscription")) }],
  },
} satisfies Feature;
