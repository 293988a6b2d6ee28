import { lazy } from "react";
import type { Feature } from "../core/plugins/feature";
import { Launcher } from "./switcher/Launcher";

declare module "../core/i18n/namespaces" {
  interface Namespaces {
    search: typeof import("./en.json");
  }
}

export default {
  routes: [{ path: "/search", component: lazy(() => import("./page/SearchPage")) }],
  slots: { "header.items": [{ component: Launcher }] },
} satisfies Feature;
