import { lazy } from "react";
import type { Feature } from "../core/plugins/feature";
import { SearchLink } from "./SearchLink";

declare module "../core/i18n/namespaces" {
  interface Namespaces {
    search: typeof import("./en.json");
  }
}

export default {
  routes: [{ path: "/search", component: lazy(() => import("./SearchPage")) }],
  slots: { "header.items": [{ component: SearchLink }] },
} satisfies Feature;
