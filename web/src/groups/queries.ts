import { queryOptions, useQuery } from "@tanstack/react-query";
import { api, body } from "../core/api/client";
import { allPages, LARGEST_PAGE } from "../core/api/paging";
import type { Group, Schemas, Topic } from "../core/api/types";
import { useLive } from "../core/live/useLive";

// Every key starts ["groups", gid], so refreshing that prefix refreshes all of one group.

/** The caller's groups, archived ones too. */
export function useGroups() {
  return useQuery({
    queryKey: ["groups", "mine"],
    queryFn: () => allPages(api.GET("/groups", { params: { query: { include_archived: true } } })),
    ...useLive(["group/*/details"]),
  });
}

export function useGroup(gid: number) {
  return useQuery({
    queryKey: ["groups", gid, "details"],
    queryFn: () => body(api.GET("/groups/{gid}", { params: { path: { gid } } })),
    ...useLive([`group/${gid}/details`]),
  });
}

export function membersQuery(gid: number) {
  return queryOptions({
    queryKey: ["groups", gid, "members"],
    queryFn: () =>
      allPages(api.GET("/groups/{gid}/users", { params: { path: { gid }, query: LARGEST_PAGE } })),
  });
}

export function useMembers(gid: number) {
  return useQuery({
    ...membersQuery(gid),
    ...useLive([`group/${gid}/members`, "people/accounts"], { gapMs: 1_000 }),
  });
}

export function topicsQuery(gid: number) {
  return queryOptions({
    queryKey: ["groups", gid, "topics"],
    queryFn: () => allPages(api.GET("/groups/{gid}/topics", { params: { path: { gid } } })),
  });
}

/** A group's topics, with the caller's permissions. Their `unread` is kept fresh on request. */
export function useTopics(gid: number, { unread = false } = {}) {
  const counts = unread ? [`group/${gid}/topic/*/chat`, `me/read/${gid}/*`] : [];
  return useQuery({
    ...topicsQuery(gid),
    ...useLive([`group/${gid}/topics`, ...counts], { pollMs: 30_000, gapMs: 1_000 }),
  });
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
    ...useLive(
      [
        `group/${group.gid}/topic/${topic.id}/members`,
        `group/${group.gid}/members`,
        "people/accounts",
      ],
      {
        gapMs: 1_000,
      },
    ),
  });
}

export function useLog(gid: number) {
  return useQuery({
    queryKey: ["groups", gid, "log"],
    queryFn: () =>
      allPages(api.GET("/groups/{gid}/log", { params: { path: { gid }, query: LARGEST_PAGE } })),
    select: (entries) => entries.toReversed(),
    ...useLive([`group/${gid}/log`]),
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
