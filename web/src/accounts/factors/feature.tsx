import { lazy } from "react";
import type { Feature } from "../../core/plugins/feature";
import { gate } from "./gate";

declare module "../../core/i18n/namespaces" {
  interface Namespaces {
    factors: typeof import("./en.json");
  }
}

export default {
  slots: {
    "app.gates": [
      {
        order: 60,
        when: ({ me, site }) =>
          gate.isShown || (site.require_admin_second_factor && !!me?.admin && !me.totp),
        component: lazy(() => import("./CodesGate")),
      },
    ],
    "login.extras": [
      {
        order: 30,
        when: ({ site }) => site.password_sign_in,
        component: lazy(() => import("./PasskeySignIn")),
      },
    ],
  },
} satisfies Feature;
