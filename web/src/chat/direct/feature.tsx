import { lazy } from "react";
import type { Feature } from "../../core/plugins/feature";

declare module "../../core/i18n/namespaces" {
  interface Namespaces {
    direct: typeof import("./en.json");
  }
}

export default {
  routes: [
    { path: "/conversations", component: lazy(() => import("./ConversationsPage")) },
    { path: "/conversations/:id", component: lazy(() => import("./ConversationPage")) },
  ],
  slots: {
    "sidebar.sections": [
      {
        order: 60,
        when: ({ site }) => site.direct_messages,
        component: lazy(() => import("./ConversationsNav")),
      },
    ],
    "account.tabs": [
      {
        path: "blocked",
        label: "direct:blocks.tab",
        order: 80,
        component: lazy(() => import("./BlocksTab")),
      },
    ],
  },
} satisfies Feature;
