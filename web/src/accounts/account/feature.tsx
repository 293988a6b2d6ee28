import { lazy } from "react";
import type { Feature } from "../../core/plugins/feature";

declare module "../../core/i18n/namespaces" {
  interface Namespaces {
    account: typeof import("./en.json");
  }
}

export default {
  routes: [{ path: "/account/:tab?/*?", component: lazy(() => import("./AccountPage")) }],
  slots: {
    "app.gates": [
      {
        when: ({ me, site }) => Boolean(me?.must_change_password) && site.password_sign_in,
        component: lazy(() => import("./security/PasswordGate")),
      },
      {
        when: ({ me }) => Boolean(me?.must_verify_email),
        component: lazy(() => import("./VerificationGate")),
      },
    ],
    "account.tabs": [
      {
        path: "",
        label: "account:profile.tab",
        order: 0,
        component: lazy(() => import("./profile/ProfileTab")),
      },
      {
        path: "security",
        label: "account:security",
        order: 10,
        component: lazy(() => import("./security/SecurityTab")),
      },
    ],
  },
} satisfies Feature;
