import { useWhyNotPlan } from "../calendar/access";
import { api } from "../core/api/client";
import type { TopicProps } from "../core/plugins/slots";
import { ImportButton } from "./ImportButton";
import type { Destination } from "./useImport";

export default function CalendarImport(place: TopicProps) {
  const path = { gid: place.group.gid, topic: place.topic.topic };
  const to: Destination = {
    kind: "events",
    send: (query) => api.POST("/groups/{gid}/topics/{topic}/import", { params: { path, query } }),
    refresh: ["calendar"],
  };
  return <ImportButton to={to} whyNot={useWhyNotPlan(place)} />;
}
