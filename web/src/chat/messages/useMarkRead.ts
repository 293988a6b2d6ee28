import { useDocumentVisibility } from "@mantine/hooks";
import { useMutation, useQueryClient } from "@tanstack/react-query";
import { useEffect, useEffectEvent } from "react";
import { api, body } from "../../core/api/client";
import type { Message, Topic } from "../../core/api/types";
import { useMe } from "../../core/session/useSession";
import { topicsQuery } from "../../groups/queries";

/** Marks the chat as read up to `newest`, whenever the reader can see it. */
export function useMarkRead(topic: Topic, newest: Message | undefined) {
  const client = useQueryClient();
  const visible = useDocumentVisibility() === "visible";
  const { username } = useMe();
  const path = { gid: topic.gid, topic: topic.topic };
  // A failure needs no notice: the count stays until the next message or visit.
  const { mutate } = useMutation({
    mutationFn: (id: string) =>
      body(api.POST("/groups/{gid}/topics/{topic}/read", { params: { path }, body: { id } })),
    onSuccess({ unread }) {
      client.setQueryData(topicsQuery(topic.gid).queryKey, (topics) =>
        topics?.map((one) => (one.id === topic.id ? { ...one, unread } : one)),
      );
    },
  });
  // Posting marks the chat as read by itself.
  const isNeeded = useEffectEvent(() => newest?.username !== username || topic.unread > 0);
  const id = newest?.id;
  useEffect(() => {
    if (id && visible && isNeeded()) mutate(id);
  }, [id, visible, mutate]);
}
