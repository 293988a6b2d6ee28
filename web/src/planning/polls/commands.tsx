import { Vote } from "lucide-react";
import { lazy } from "react";
import type { Command } from "../../core/plugins/commands";

const NewPollDialog = lazy(() => import("./organising/NewPollDialog"));

export default [
  {
    label: "polls:new.title",
    icon: Vote,
    order: 40,
    at: ({ group, topic }) =>
      group &&
      topic?.event_perm && {
        dialog: (close) => <NewPollDialog group={group} topic={topic} onClose={close} />,
      },
  },
] satisfies Command[];
