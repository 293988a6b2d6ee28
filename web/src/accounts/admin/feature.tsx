import { History, Users } from "lucide-react";
import { lazy } from "react";
import type { Feature } from "../../core/plugins/feature";
import type { Fill } from "../../core/plugins/slots";

declare module "../../core/i18n/namespaces" {
  interface Namespaces {
    admin: typeof import("./en.json");
  }
}

declare module "../../core/plugins/slots" {
  interface Slots {
    /** Below a person's groups, shown to that person and to site admins. */
    "person.sections": Fill<{ username: string }>;
  }
}

export default {
  routes: [
    { path: "/people/:username/:tab?", component: lazy(() => import("./person/PersonPage")) },
  ],
  slots: {
    "admin.tabs": [
      {
        path: "",
        label: "admin:people.title",
        icon: Users,
        order: 0,
        component: lazy(() => import("./PeopleTab")),
      },
      {
        path: "audit",
        label: "admin:audit.title",
        icon: History,
        order: 40,
        component: lazy(() => import("./AuditTab")),
      },
    ],
  },
} satisfies Feature;
