import { Hash, ScrollText, Settings, Users } from "lucide-react";
import { lazy } from "react";
import type { Feature } from "../core/plugins/feature";
import { GroupsNav } from "./GroupsNav";

declare module "../core/i18n/namespaces" {
  interface Namespaces {
    groups: typeof import("./en.json");
  }
}

export default {
  routes: [{ path: "/groups/:gid/:tab?/*?", component: lazy(() => import("./GroupPage")) }],
  slots: {
    // Every signed-in page shows it, so loading it apart would only be slower.
    "sidebar.sections": [{ order: 10, component: GroupsNav }],
    "group.tabs": [
      {
        path: "topics",
        label: "groups:tabs.topics",
        icon: Hash,
        order: 10,
        component: lazy(() => import("./topics/TopicsTab")),
      },
      {
        path: "members",
        label: "groups:tabs.members",
        icon: Users,
        order: 70,
        component: lazy(() => import("./MembersTab")),
      },
      {
        path: "log",
        label: "groups:tabs.log",
        icon: ScrollText,
        order: 80,
        component: lazy(() => import("./log/LogTab")),
      },
      {
        path: "settings",
        label: "groups:tabs.settings",
        icon: Settings,
        order: 90,
        component: lazy(() => import("./settings/SettingsTab")),
      },
    ],
  },
} satisfies Feature;
