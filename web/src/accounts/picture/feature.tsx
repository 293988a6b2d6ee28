import { lazy } from "react";
import type { Feature } from "../../core/plugins/feature";

declare module "../../core/i18n/namespaces" {
  interface Namespaces {
    picture: typeof import("./en.json");
  }
}

export default {
  slots: {
    "person.card": [
      {
        order: 90,
        when: ({ me, username }) => me?.username === username || Boolean(me?.admin),
        component: lazy(() => import("./CardButton")),
      },
    ],
  },
} satisfies Feature;
