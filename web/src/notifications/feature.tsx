import { MailWarning } from "lucide-react";
import { lazy } from "react";
import { rememberedDevice } from "../core/install/device";
import type { Feature } from "../core/plugins/feature";

declare module "../core/i18n/namespaces" {
  interface Namespaces {
    notifications: typeof import("./en.json");
  }
}

export default {
  routes: [
    { path: "/notifications", component: lazy(() => import("./inbox/InboxPage")) },
    {
      path: "/unsubscribe",
      access: "public",
      component: lazy(() => import("./preferences/UnsubscribePage")),
    },
  ],
  slots: {
    "header.items": [{ order: 90, component: lazy(() => import("./inbox/Bell")) }],
    "app.background": [
      { component: lazy(() => import("./unread/UnreadWatcher")) },
      { when: () => rememberedDevice() !== null, component: lazy(() => import("./push/Renewal")) },
    ],
    "home.aside": [{ order: 95, component: lazy(() => import("./push/PushOffer")) }],
    "account.tabs": [
      {
        path: "notifications",
        label: "notifications:title",
        order: 20,
        component: lazy(() => import("./preferences/SettingsTab")),
      },
    ],
    "group.settings": [
      {
        when: ({ group, me }) => group.local_admin || Boolean(me?.admin),
        component: lazy(() => import("./connections/ConnectionsSection")),
      },
    ],
    "topic.header": [{ order: 10, component: lazy(() => import("./connections/ConnectedMark")) }],
    "admin.tabs": [
      {
        path: "failed-deliveries",
        label: "notifications:failures.title",
        icon: MailWarning,
        order: 80,
        component: lazy(() => import("./delivery/FailuresTab")),
      },
    ],
  },
} satisfies Feature;
