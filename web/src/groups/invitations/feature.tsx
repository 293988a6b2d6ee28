import { lazy } from "react";
import type { Me } from "../../core/api/types";
import type { Feature } from "../../core/plugins/feature";
import type { GroupProps } from "../../core/plugins/slots";
import type { WayProps } from "./Way";

declare module "../../core/i18n/namespaces" {
  interface Namespaces {
    invitations: typeof import("./en.json");
  }
}

declare module "../../core/plugins/slots" {
  interface Slots {
    /** Controls beside a group's name, on every tab. */
    "group.header": Fill<GroupProps>;
    /** Further ways to get people in, at the foot of the invite dialog. Render a `<Way>`. */
    "invite.ways": Fill<WayProps>;
  }
}

const manages = ({ group, me }: GroupProps & { me: Me | null }) => group.local_admin || !!me?.admin;

export default {
  routes: [{ path: "/join", access: "public", component: lazy(() => import("./JoinPage")) }],
  slots: {
    "home.main": [{ order: 10, component: lazy(() => import("./MyInvitations")) }],
    "group.header": [{ when: manages, component: lazy(() => import("./InviteButton")) }],
    "members.sections": [
      { order: 20, when: manages, component: lazy(() => import("./SentInvitations")) },
    ],
  },
} satisfies Feature;
