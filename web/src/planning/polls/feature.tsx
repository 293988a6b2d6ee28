import { Vote } from "lucide-react";
import { lazy } from "react";
import type { Feature } from "../../core/plugins/feature";

declare module "../../core/i18n/namespaces" {
  interface Namespaces {
    polls: typeof import("./en.json");
  }
}

export default {
  routes: [{ path: "/poll", access: "public", component: lazy(() => import("./GuestPage")) }],
  slots: {
    "message.card": [
      {
        when: ({ message }) => message.card?.type === "poll",
        component: lazy(() => import("./PollCard")),
      },
    ],
    "topic.tabs": [
      {
        path: "polls",
        label: "common:nav.polls",
        icon: Vote,
        order: 15,
        component: lazy(() => import("./PollsTab")),
      },
    ],
  },
} satisfies Feature;
