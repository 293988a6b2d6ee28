import { DoorOpen } from "lucide-react";
import { lazy } from "react";
import type { Command } from "../core/plugins/commands";

const NewRequestDialog = lazy(() => import("./requests/NewRequestDialog"));

export default [
  {
    label: "rooms:request.new",
    also: "rooms:commands.requestAlso",
    icon: DoorOpen,
    dialog: (close) => <NewRequestDialog onClose={close} />,
  },
] satisfies Command[];
