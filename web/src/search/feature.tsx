import { Search } from "lucide-react";
import { lazy } from "react";
import type { Feature } from "../plugins/feature";

declare module "../i18n/namespaces" {
  interface Namespaces {
    search: typeof import("./en.json");
  }
}

export default {
  routes: [{ path: "/search", component: lazy(() => import("./SearchPage")) }],
  slots: { "sidebar.links": [{ href: "/search", label: "search:title", icon: Search, order: 15 }] },
} satisfies Feature;
