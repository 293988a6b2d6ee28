import { MailWarning } from "lucide-react";
import { lazy } from "react";
import type { Feature } from "../plugins/feature";

declare module "../i18n/namespaces" {
  interface Namespaces {
    notifications: typeof import("./en.json");
  }
}

export default {
  routes: [
    { path: "/notifications", component: lazy(() => import("./InboxPage")) },
    { path: "/unsubscribe", access: "public", component: lazy(() => import("./UnsubscribePage")) },
  ],
  slots: {
    "header.items": [{ order: 90, component: lazy(() => import("./Bell")) }],
    "account.tabs": [
      {
        path: "notifications",
        label: "notifications:title",
        order: 20,
        component: lazy(() => import("./SettingsTab")),
      },
    ],
    "group.settings": [
      {
        when: ({ group, me }) => group.local_admin || Boolean(me?.admin),
        component: lazy(() => import("./ConnectionsSection")),
      },
    ],
    "topic.header": [{ order: 10, component: lazy(() => import("./ConnectedMark")) }],
    "admin.tabs": [
      {
        path: "failed-deliveries",
        label: "notifications:failures.title",
        icon: MailWarning,
        order: 80,
        component: lazy(() => import("./FailuresTab")),
      },
    ],
  },
} satisfies Feature;
