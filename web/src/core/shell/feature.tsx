import { ShieldCheck } from "lucide-react";
import { lazy } from "react";
import type { Feature } from "../plugins/feature";

export default {
  routes: [{ path: "/admin/:tab?/*?", component: lazy(() => import("./AdminPage")) }],
  slots: {
    "app.banners": [
      {
        order: 90,
        when: ({ me }) => me?.time_zone === "UTC" && new Date().getTimezoneOffset() !== 0,
        component: lazy(() => import("./TimeZoneBanner")),
      },
    ],
    "sidebar.links": [
      {
        href: "/admin",
        label: "common:nav.admin",
        icon: ShieldCheck,
        order: 90,
        when: ({ me }) => Boolean(me?.admin),
      },
    ],
  },
} satisfies Feature;
