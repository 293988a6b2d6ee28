import { lazy } from "react";
import type { Feature } from "../../core/plugins/feature";

declare module "../../core/i18n/namespaces" {
  interface Namespaces {
    sso: typeof import("./en.json");
  }
}

export default {
  routes: [
    { path: "/sso", access: "public", component: lazy(() => import("./RefusalPage")) },
    { path: "/login/code", access: "public", component: lazy(() => import("./CodePage")) },
  ],
  slots: {
    "login.extras": [
      {
        order: 20,
        when: ({ site }) => site.sso_methods.length > 0,
        component: lazy(() => import("./SignOnButtons")),
      },
    ],
    "login.hide": [
      { part: "password", when: ({ site }) => !site.password_sign_in },
      { part: "signup", when: ({ site }) => site.signup === "invitation" },
    ],
  },
} satisfies Feature;
