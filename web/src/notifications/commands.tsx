import { Bell } from "lucide-react";
import type { Command } from "../core/plugins/commands";

export default [
  {
    label: "common:nav.notifications",
    also: "notifications:commands.inboxAlso",
    icon: Bell,
    href: "/notifications",
  },
] satisfies Command[];
