import { useQuery } from "@tanstack/react-query";
import type { TimeWindow } from "../../calendar/window";
import { api, body } from "../../core/api/client";
import type { TopicProps } from "../../core/plugins/slots";
import { topicParams } from "../../groups/queries";

export interface TimeSearch extends TimeWindow {
  duration: number;
  max_busy: number;
  room: boolean;
}

export function useFreeTimes({ group, topic }: TopicProps, search: TimeSearch | null) {
  const path = topicParams(group, topic);
  return useQuery({
    queryKey: ["free-times", topic.id, search],
    queryFn: () => {
      const query = { duration: 0, ...search, limit: 12 };
      return body(api.GET("/groups/{gid}/topics/{topic}/free-times", { params: { path, query } }));
    },
    enabled: search !== null,
    gcTime: 0,
  });
}
