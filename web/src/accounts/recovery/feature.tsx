import { lazy } from "react";
import type { Feature } from "../../core/plugins/feature";

declare module "../../core/i18n/namespaces" {
  interface Namespaces {
    recovery: typeof import("./en.json");
  }
}

const access = "public";

export default {
  routes: [
    { path: "/forgot-password", access, component: lazy(() => import("./ForgotPage")) },
    { path: "/reset-password", access, component: lazy(() => import("./ResetPage")) },
    { path: "/verify-email", access, component: lazy(() => import("./VerifyPage")) },
  ],
  slots: {
    "app.banners": [
      {
        when: ({ site, me }) => site.sends_mail && !!me?.email && !me.email_verified,
        component: lazy(() => import("./VerifyBanner")),
      },
    ],
  },
} satisfies Feature;
