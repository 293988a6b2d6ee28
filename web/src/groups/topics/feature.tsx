import { Settings, Users } from "lucide-react";
import { lazy } from "react";
import type { Feature } from "../../core/plugins/feature";

declare module "../../core/i18n/namespaces" {
  interface Namespaces {
    topics: typeof import("./en.json");
  }
}

export default {
  routes: [
    { path: "/groups/:gid/topics/:topicId/:tab?/*?", component: lazy(() => import("./TopicPage")) },
  ],
  slots: {
    "topic.tabs": [
      {
        path: "members",
        label: "topics:tabs.members",
        icon: Users,
        order: 80,
        component: lazy(() => import("./TopicMembersTab")),
      },
      {
        path: "settings",
        label: "topics:tabs.settings",
        icon: Settings,
        order: 90,
        when: ({ group, me }) => group.local_admin || Boolean(me?.admin),
        component: lazy(() => import("./TopicSettingsTab")),
      },
    ],
  },
} satisfies Feature;
