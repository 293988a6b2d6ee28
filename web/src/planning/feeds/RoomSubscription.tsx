import type { Schemas } from "../../core/api/types";
import { SubscribeButton } from "./SubscribeButton";

export default function RoomSubscription({ room }: { room: Schemas["RoomView"] }) {
  return <SubscribeButton feed={{ kind: "room", room: room.room_name }} />;
}
