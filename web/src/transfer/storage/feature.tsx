import { HardDrive } from "lucide-react";
import { lazy } from "react";
import type { Feature } from "../../core/plugins/feature";

declare module "../../core/i18n/namespaces" {
  interface Namespaces {
    storage: typeof import("./en.json");
  }
}

export default {
  slots: {
    "admin.tabs": [
      {
        path: "storage",
        label: "storage:title",
        icon: HardDrive,
        order: 90,
        component: lazy(() => import("./StorageTab")),
      },
    ],
  },
} satisfies Feature;
