import { MessageSquare } from "lucide-react";
import { lazy } from "react";
import type { Feature } from "../core/plugins/feature";

declare module "../core/i18n/namespaces" {
  interface Namespaces {
    chat: typeof import("./en.json");
  }
}

export default {
  slots: {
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
