import { MessageSquare } from "lucide-react";
import { lazy } from "react";
import type { Feature } from "../core/plugins/feature";
import { ChatsUnread } from "./overview/ChatsUnread";

declare module "../core/i18n/namespaces" {
  interface Namespaces {
    chat: typeof import("./en.json");
  }
}

export default {
  routes: [{ path: "/chats", component: lazy(() => import("./overview/ChatsPage")) }],
  slots: {
    "bar.links": [
      {
        href: "/chats",
        covers: /^\/(conversations|groups\/\d+\/topics\/)/,
        label: "common:nav.chat",
        icon: MessageSquare,
        badge: ChatsUnread,
        order: 10,
      },
    ],
    "topic.tabs": [
      {
        path: "",
        label: "chat:tab",
        icon: MessageSquare,
        order: 0,
        component: lazy(() => import("./ChatTab")),
      },
    ],
    "topic.header": [{ order: 70, component: lazy(() => import("./controls/TopicControls")) }],
    "admin.tabs": [
      {
        path: "chat",
        label: "chat:tab",
        order: 80,
        component: lazy(() => import("./controls/AdminTab")),
      },
    ],
  },
} satisfies Feature;
