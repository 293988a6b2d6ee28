import { useQuery } from "@tanstack/react-query";
import { api, body } from "../../core/api/client";
import { usePagedList } from "../../core/api/paging";
import type { Schemas } from "../../core/api/types";
import { NAMES } from "../../core/live/following";
import { useLive } from "../../core/live/useLive";
import type { TopicProps } from "../../core/plugins/slots";
import { topicHref, topicParams } from "../../groups/queries";

export type Poll = Schemas["PollView"];
export type PollSummary = Schemas["PollSummaryView"];
export type Tally = Schemas["TallyView"];
export type Option = Schemas["OptionView"];
export type Ballot = Schemas["BallotView"];
export type Answer = NonNullable<Ballot["answers"][number]>;
export type PollProps = TopicProps & { poll: Poll };

export const POLLS = "/groups/{gid}/topics/{topic}/polls";
export const POLL = `${POLLS}/{id}` as const;

export const keyOf = ({ topic }: TopicProps) => ["polls", topic.id];

export function pollHref({ group, topic }: TopicProps, id?: string): string {
  return `${topicHref(group.gid, topic.id)}/polls${id ? `?poll=${id}` : ""}`;
}

export function eventHref({ group, topic, poll }: PollProps): string {
  return `${topicHref(group.gid, topic.id)}/calendar?event=${poll.event_id}`;
}

export function pathOf({ group, topic, poll }: TopicProps & { poll: { id: string } }) {
  return { params: { path: { ...topicParams(group, topic), id: poll.id } } };
}

function useFollowing({ group, topic }: TopicProps) {
  return useLive([`group/${group.gid}/topic/${topic.id}/polls`, NAMES], {
    pollMs: 10_000,
    gapMs: 1000,
  });
}

export function usePolls(place: TopicProps) {
  const params = { path: topicParams(place.group, place.topic), query: { limit: 30 } };
  return usePagedList(
    [...keyOf(place), "list"],
    () => api.GET(POLLS, { params }),
    useFollowing(place),
  );
}

/** A `brief` one has no rooms and no suggested ballot. */
export function usePoll(place: TopicProps, id: string, brief = false) {
  const params = { ...pathOf({ ...place, poll: { id } }).params, query: { brief } };
  return useQuery({
    queryKey: [...keyOf(place), id, brief],
    queryFn: () => body(api.GET(POLL, { params })),
    refetchOnMount: brief || "always",
    ...useFollowing(place),
  });
}
