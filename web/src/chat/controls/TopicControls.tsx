import { lazy } from "react";
import type { TopicProps } from "../../core/plugins/slots";
import { Deferred } from "../../core/ui/Deferred";
import { useGroupAccess } from "../../groups/access";
import { topicAddress } from "../chat";
import { ChatControls } from "./ChatControls";

const EveryoneSwitch = lazy(() => import("./EveryoneSwitch"));

export default function TopicControls({ group, topic }: TopicProps) {
  const { whyNotManage } = useGroupAccess(group);
  return (
    <ChatControls chat={topicAddress(topic)}>
      <Deferred>{!whyNotManage && <EveryoneSwitch group={group} topic={topic} />}</Deferred>
    </ChatControls>
  );
}
