import type { TopicProps } from "../../core/plugins/slots";
import { SubscribeButton } from "./SubscribeButton";

export default function TopicSubscription({ group, topic }: TopicProps) {
  return <SubscribeButton feed={{ kind: "topic", gid: group.gid, topic: topic.topic }} />;
}
