import { LayoutGrid } from "lucide-react";
import { lazy } from "react";
import type { Feature } from "../../core/plugins/feature";

declare module "../../core/i18n/namespaces" {
  interface Namespaces {
    roles: typeof import("./en.json");
  }
}

export default {
  routes: [{ path: "/groups", component: lazy(() => import("./AllGroupsPage")) }],
  slots: {
    "sidebar.links": [
      { href: "/groups", label: "common:nav.allGroups", icon: LayoutGrid, order: 80, exact: true },
    ],
    "app.banners": [{ order: 10, component: lazy(() => import("./AcceptBanner")) }],
    "group.settings": [{ order: 99, component: lazy(() => import("./ArchiveSection")) }],
  },
} satisfies Feature;
