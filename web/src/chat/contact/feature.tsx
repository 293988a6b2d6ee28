import { lazy } from "react";
import type { Feature } from "../../core/plugins/feature";

declare module "../../core/i18n/namespaces" {
  interface Namespaces {
    contact: typeof import("./en.json");
  }
}

export default {
  slots: {
    "person.card": [
      {
        when: ({ me, site, username }) => site.direct_messages && me?.username !== username,
        component: lazy(() => import("./MessageButton")),
      },
    ],
  },
} satisfies Feature;
