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
  },
} satisfies Feature;
