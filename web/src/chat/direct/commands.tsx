import { MessageCirclePlus } from "lucide-react";
import { lazy } from "react";
import type { Command } from "../../core/plugins/commands";

const StartDialog = lazy(() => import("./StartDialog"));

export default [
  {
    label: "direct:start.title",
    also: "direct:title",
    icon: MessageCirclePlus,
    order: 10,
    when: ({ site }) => site.direct_messages,
    dialog: (close) => <StartDialog onClose={close} />,
  },
] satisfies Command[];
