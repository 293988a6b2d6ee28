import {
  AtSign,
  Bell,
  CalendarDays,
  DoorOpen,
  ListTodo,
  MessageSquare,
  Users,
  Vote,
} from "lucide-react";
import { IconTile } from "../../core/ui/Tile";
import type { EventType } from "../events";

// The first that matches.
const KINDS = [
  { type: /^MENTIONED/, icon: AtSign, color: "red" },
  { type: /CHAT|MESSAGE|THREAD/, icon: MessageSquare, color: "brand" },
  { type: /BOOKING|ROOM/, icon: DoorOpen, color: "cyan" },
  { type: /EVENT|CALENDAR|AVAILABILITY/, icon: CalendarDays, color: "teal" },
  { type: /POLL/, icon: Vote, color: "grape" },
  { type: /TASK|BOARD/, icon: ListTodo, color: "orange" },
  { type: /GROUP|TOPIC|INVITATION/, icon: Users, color: "gray" },
];

export function KindTile({ type }: { type: EventType }) {
  const { icon = Bell, color = "gray" } = KINDS.find((kind) => kind.type.test(type)) ?? {};
  return <IconTile icon={icon} color={color} />;
}
