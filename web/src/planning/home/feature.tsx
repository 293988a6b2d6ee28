import { House } from "lucide-react";
import { lazy } from "react";
import type { Feature } from "../../core/plugins/feature";

declare module "../../core/i18n/namespaces" {
  interface Namespaces {
    home: typeof import("./en.json");
  }
}

export default {
  routes: [{ path: "/", component: lazy(() => import("./HomePage")) }],
  slots: {
    "bar.links": [{ href: "/", label: "common:nav.home", icon: House, order: 0 }],
    "sidebar.links": [{ href: "/", label: "common:nav.home", icon: House, order: 0 }],
    "group.tabs": [
      {
        path: "",
        label: "home:front.tab",
        icon: House,
        order: 0,
        component: lazy(() => import("../front/FrontTab")),
      },
    ],
  },
} satisfies Feature;
