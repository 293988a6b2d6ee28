import { lazy } from "react";
import type { Feature } from "../plugins/feature";
import { SearchLink } from "./SearchLink";

declare module "../i18n/namespaces" {
  interface Namespaces {
    search: typeof import("./en.json");
  }
}

export default {
  routes: [{ path: "/search", component: lazy(() => import("./SearchPage")) }],
  slots: { "header.items": [{ component: SearchLink }] },
} satisfies Feature;
