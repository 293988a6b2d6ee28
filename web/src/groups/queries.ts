import { queryOptions, useQuery } from "@tanstack/react-query";
import { api, body } from "../core/api/client";
import { allPages, LARGEST_PAGE } from "../core/api/paging";
import { usePolling } from "../core/api/polling";
import type { Group, Schemas, Topic } from "../core/api/types";

// Every key starts ["groups", gid], so refreshing that prefix refreshes all of one group.

/** The caller's groups, archived ones too. */
export function useGroups() {
  return useQuery({
    queryKey: ["groups", "mine"],
    queryFn: () => allPages(api.GET("/groups", { params: { query: { include_archived: true } } })),
    ...usePolling(60_000),
  });
}

export function useGroup(gid: number) {
  return useQuery({
    queryKey: ["groups", gid, "details"],
    queryFn: () => body(api.GET("/groups/{gid}", { params: { path: { gid } } })),
    ...usePolling(60_000),
  });
}

export function useMembers(gid: number) {
  return useQuery({
    queryKey: ["groups", gid, "members"],
    queryFn: () =>
      allPages(api.GET("/groups/{gid}/users", { params: { path: { gid }, query: LARGEST_PAGE } })),
  });
}

export function topicsQuery(gid: number) {
  return queryOptions({
    queryKey: ["groups", gid, "topics"],
    queryFn: () => allPages(api.GET("/groups/{gid}/topics", { params: { path: { gid } } })),
  });
}

/** A group's topics, with the caller's permissions and unread counts. */
export function useTopics(gid: number, pollMs = 15_000) {
  return useQuery({ ...topicsQuery(gid), ...usePolling(pollMs) });
}

export function useTopicMembers(group: Group, topic: Topic, enabled = true) {
  const path = topicParams(group, topic);
  return useQuery({
    queryKey: ["groups", group.gid, "topic", topic.id, "members"],
    queryFn: () =>
      allPages(
        api.GET("/groups/{gid}/topics/{topic}/users", { params: { path, query: LARGEST_PAGE } }),
      ),
    enabled,
  });
}

export function useLog(gid: number) {
  return useQuery({
    queryKey: ["groups", gid, "log"],
    queryFn: () =>
      allPages(api.GET("/groups/{gid}/log", { params: { path: { gid }, query: LARGEST_PAGE } })),
    select: (entries) => entries.toReversed(),
  });
}

/** The path parameters of a topic's routes: the API takes its name. */
export function topicParams({ gid }: Group, { topic }: Topic) {
  return { gid, topic };
}

/** A topic's page, whose address holds its id and so survives a rename. */
export function topicHref(gid: number, topicId: string): string {
  return `/groups/${gid}/topics/${topicId}`;
}

export function updateGroup({ gid }: Group, changes: Schemas["GroupChanges"]) {
  return api.PUT("/groups/{gid}", { params: { path: { gid } }, body: changes });
}
