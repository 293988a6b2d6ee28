import { useQuery } from "@tanstack/react-query";
import { lazy } from "react";
import { api, body } from "../../core/api/client";
import { hearing } from "../../core/live/state";
import { useLive } from "../../core/live/useLive";
import type { TopicProps } from "../../core/plugins/slots";
import { Deferred } from "../../core/ui/Deferred";
import { topicParams } from "../../groups/queries";
import { connectionsKey } from "../queries";

const ConnectedPopover = lazy(() => import("./ConnectedPopover"));

/** Most topics have no connection, and load nothing more than this. */
export default function ConnectedMark({ group, topic }: TopicProps) {
  const params = { path: topicParams(group, topic) };
  const { data } = useQuery({
    queryKey: [...connectionsKey(group.gid), topic.id],
    queryFn: () => body(api.GET("/groups/{gid}/topics/{topic}/connections", { params })),
    ...useLive([`group/${group.gid}/connections`]),
    // Every chat shows this and it seldom changes, so only a hint makes it stale.
    staleTime: hearing.useValue() ? Number.POSITIVE_INFINITY : 0,
    gcTime: Number.POSITIVE_INFINITY,
  });
  if (!data?.length) return null;
  return (
    <Deferred>
      <ConnectedPopover connections={data} />
    </Deferred>
  );
}
