import { CalendarDays } from "lucide-react";
import { lazy } from "react";
import type { Schemas } from "../core/api/types";
import type { Feature } from "../core/plugins/feature";
import type { Fill, TopicProps } from "../core/plugins/slots";
import type { Stretch } from "./event/draft";
import type { RoomChoice } from "./queries";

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
    /** In the form for a new event. What it chooses is sent with the event. */
    "event.room": Fill<{
      stretch: Stretch;
      rrule: string | null;
      onChange: (choice: RoomChoice) => void;
    }>;
    /** Below an open event's time and place. */
    "event.details": Fill<TopicProps & { event: Schemas["EventView"] }>;
  }
}

export default {
  slots: {
    "message.card": [
      {
        when: ({ message }) => message.card?.type === "event",
        component: lazy(() => import("./event/EventCard")),
      },
    ],
    "topic.tabs": [
      {
        path: "calendar",
        label: "common:nav.calendar",
        icon: CalendarDays,
        order: 10,
        component: lazy(() => import("./CalendarTab")),
      },
    ],
  },
} satisfies Feature;
