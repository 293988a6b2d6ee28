import { useQuery, useQueryClient } from "@tanstack/react-query";
import { useTranslation } from "react-i18next";
import { api, body } from "../../core/api/client";
import { allPages } from "../../core/api/paging";
import type { Schemas } from "../../core/api/types";
import { useAction } from "../../core/api/useAction";
import { useLive } from "../../core/live/useLive";
import type { TopicProps } from "../../core/plugins/slots";
import { toast } from "../../core/ui/toast";
import { topicParams, useMembers, useTopicMembers } from "../queries";

const TOPIC = "/groups/{gid}/topics/{topic}";
const MEMBER = `${TOPIC}/users/{username}`;

const requestsKey = (gid: number) => ["groups", gid, "joinRequests"];

/** Requests to join the group's topics: everyone's for a manager, and otherwise the reader's. */
export function useJoinRequests(gid: number) {
  return useQuery({
    queryKey: requestsKey(gid),
    queryFn: () => allPages(api.GET("/groups/{gid}/join-requests", { params: { path: { gid } } })),
    ...useLive([`group/${gid}/join-requests`], { pollMs: 60_000 }),
  });
}

/** The members of the group who are not in the topic. */
export function useOutsiders({ group, topic }: TopicProps) {
  const inside = useTopicMembers(group, topic).data;
  const everyone = useMembers(group.gid).data;
  if (!inside || !everyone) return [];
  const seated = new Set(inside.map(({ username }) => username));
  return everyone.filter(({ username }) => !seated.has(username));
}

/** The writes to a topic's members. */
export function useMembership({ group, topic }: TopicProps) {
  const { t } = useTranslation("topics");
  const queryClient = useQueryClient();
  const params = { path: topicParams(group, topic) };
  const paramsOf = (username: string) => ({ path: { ...params.path, username } });
  const members = ["groups", group.gid, "topic", topic.id, "members"];
  const topics = ["groups", group.gid, "topics"];
  const requests = requestsKey(group.gid);
  return {
    add: useAction({
      async run(usernames: string[]) {
        try {
          for (const username of usernames) {
            await api.POST(MEMBER, { params: paramsOf(username), body: {} });
          }
        } finally {
          // Those added before a refusal stay added.
          await queryClient.invalidateQueries({ queryKey: members });
        }
      },
      refresh: [topics, requests],
    }),
    addEveryone: useAction({
      run: () => body(api.POST(`${TOPIC}/users`, { params })),
      refresh: [members, topics, requests],
      onSuccess: ({ finished }) => finished || toast.success(t("everyone.underWay")),
    }),
    ask: useAction({
      run: () => api.POST(`${TOPIC}/join-requests`, { params }),
      refresh: [requests],
      success: t("outside.sent"),
    }),
    drop: useAction({
      run: (username: string) =>
        api.DELETE(`${TOPIC}/join-requests/{username}`, { params: paramsOf(username) }),
      refresh: [requests],
    }),
    permit: useAction({
      run: ({ username, ...changes }: { username: string } & Schemas["PermissionChanges"]) =>
        api.PUT(MEMBER, { params: paramsOf(username), body: changes }),
      refresh: [members],
    }),
    remove: useAction({
      run: (username: string) => api.DELETE(MEMBER, { params: paramsOf(username) }),
      // After leaving, the reader may no longer list the members, so the topics come first.
      refresh: [topics],
      onSuccess: (_, removed) =>
        queryClient.setQueryData<Schemas["TopicMemberView"][]>(members, (all) =>
          all?.filter(({ username }) => username !== removed),
        ),
    }),
  };
}
