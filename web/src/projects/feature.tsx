import { LayoutGrid } from "lucide-react";
import { lazy } from "react";
import type { Feature } from "../plugins/feature";

declare module "../i18n/namespaces" {
  interface Namespaces {
    projects: typeof import("./en.json");
  }
}

export default {
  routes: [{ path: "/projects", component: lazy(() => import("./AllGroupsPage")) }],
  slots: {
    "sidebar.links": [
      { href: "/projects", label: "projects:all.title", icon: LayoutGrid, order: 80 },
    ],
    "app.banners": [{ order: 10, component: lazy(() => import("./AcceptBanner")) }],
    "group.settings": [
      { order: 0, component: lazy(() => import("./ListingSection")) },
      { order: 99, component: lazy(() => import("./ArchiveSection")) },
    ],
  },
} satisfies Feature;
