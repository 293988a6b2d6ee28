import { lazy } from "react";
import type { Feature } from "../../core/plugins/feature";

declare module "../../core/i18n/namespaces" {
  interface Namespaces {
    signin: typeof import("./en.json");
  }
}

export default {
  routes: [
    { path: "/login", access: "public", component: lazy(() => import("./LoginPage")) },
    { path: "/signup", access: "public", component: lazy(() => import("./SignupPage")) },
  ],
} satisfies Feature;
