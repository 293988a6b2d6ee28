import { ListChecks } from "lucide-react";
import { lazy } from "react";
import type { Feature } from "../../core/plugins/feature";

declare module "../../core/i18n/namespaces" {
  interface Namespaces {
    setup: typeof import("./en.json");
  }
}

export default {
  routes: [
    { path: "/first-admin", access: "public", component: lazy(() => import("./FirstAdminPage")) },
  ],
  slots: {
    "admin.tabs": [
      {
        path: "setup",
        label: "setup:title",
        icon: ListChecks,
        order: 10,
        component: lazy(() => import("./SetupTab")),
      },
    ],
    "home.aside": [
      { order: 5, when: ({ me }) => !!me?.admin, component: lazy(() => import("./Reminder")) },
    ],
  },
} satisfies Feature;
