import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { api, body } from "../../core/api/client";
import type { paths } from "../../core/api/schema";
import type { Schemas } from "../../core/api/types";
import type { TopicProps } from "../../core/plugins/slots";
import { topicParams } from "../../groups/queries";

export const FREE_TIMES = "/groups/{gid}/topics/{topic}/free-times";

export type TimeSearch = paths[typeof FREE_TIMES]["get"]["parameters"]["query"];
export type Found = Schemas["FreeTimesView"];
export type Proposal = Schemas["ProposedTimeView"];

export function useFreeTimes({ group, topic }: TopicProps, search: TimeSearch | null) {
  const params = { path: topicParams(group, topic), query: search ?? { duration: 0 } };
  return useQuery({
    queryKey: ["free-times", topic.id, search],
    queryFn: () => body(api.GET(FREE_TIMES, { params })),
    enabled: search !== null,
    placeholderData: keepPreviousData,
    gcTime: 0,
  });
}
