import { lazy } from "react";
import type { Feature } from "../plugins/feature";

declare module "../i18n/namespaces" {
  interface Namespaces {
    account: typeof import("./en.json");
  }
}

export default {
  routes: [{ path: "/account/:tab?/*?", component: lazy(() => import("./AccountPage")) }],
  slots: {
    "account.tabs": [
      {
        path: "",
        label: "account:profile.tab",
        order: 0,
        component: lazy(() => import("./ProfileTab")),
      },
      {
        path: "password",
        label: "account:password.tab",
        order: 10,
        component: lazy(() => import("./PasswordTab")),
      },
    ],
  },
} satisfies Feature;
