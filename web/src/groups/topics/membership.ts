import { useQueryClient } from "@tanstack/react-query";
import { api } from "../../core/api/client";
import type { Schemas } from "../../core/api/types";
import { useAction } from "../../core/api/useAction";
import type { TopicProps } from "../../core/plugins/slots";
import { topicParams } from "../queries";

const MEMBER = "/groups/{gid}/topics/{topic}/users/{username}";

/** The writes to a topic's members. */
export function useMembership({ group, topic }: TopicProps) {
  const queryClient = useQueryClient();
  const paramsOf = (username: string) => ({ path: { ...topicParams(group, topic), username } });
  const members = ["groups", group.gid, "topic", topic.id, "members"];
  const topics = ["groups", group.gid, "topics"];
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
      refresh: [topics],
    }),
    permit: useAction({
      run: ({ username, ...body }: { username: string } & Schemas["PermissionChanges"]) =>
        api.PUT(MEMBER, { params: paramsOf(username), body }),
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
