import { CalendarPlus } from "lucide-react";
import { lazy } from "react";
import type { Command } from "../core/plugins/commands";

const PlanEvent = lazy(() => import("./event/PlanEvent"));

export default [
  {
    label: "calendar:event.new",
    icon: CalendarPlus,
    order: 30,
    at: ({ group, topic }) =>
      group &&
      topic?.event_perm && {
        dialog: (close) => <PlanEvent group={group} topic={topic} onClose={close} />,
      },
  },
] satisfies Command[];
