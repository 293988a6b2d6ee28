import { History, Users } from "lucide-react";
import { lazy } from "react";
import type { Feature } from "../plugins/feature";
import type { Fill } from "../plugins/slots";

declare module "../i18n/namespaces" {
  interface Namespaces {
    admin: typeof import("./en.json");
  }
}

declare module "../plugins/slots" {
  interface Slots {
    /** Below a person's groups, shown to that person and to site admins. */
    "person.sections": Fill<{ username: string }>;
  }
}

export default {
  routes: [{ path: "/people/:username/:tab?", component: lazy(() => import("./PersonPage")) }],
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
