import { randomId } from "@mantine/hooks";
import { useMutation, useQueryClient } from "@tanstack/react-query";
import { useRef } from "react";
import { api, body } from "../core/api/client";
import type { Message, Topic } from "../core/api/types";
import { useAction } from "../core/api/useAction";
import { toast } from "../core/ui/toast";
import { applyWrite } from "./useTranscript";

const MESSAGES = "/groups/{gid}/topics/{topic}/messages";
const MESSAGE = "/groups/{gid}/topics/{topic}/messages/{id}";

const pathOf = ({ gid, topic }: Topic) => ({ gid, topic });

/** Posts one message after another, in the order typed. `onFailure` gets back what was not sent. */
export function useSend(topic: Topic, onFailure: (text: string) => void) {
  const client = useQueryClient();
  // A post whose reply was lost may have arrived. Sent again under the same key, it counts once.
  const keys = useRef(new Map<string, string>()).current;
  return useMutation({
    scope: { id: `post ${topic.id}` },
    mutationFn(text: string) {
      const key = keys.get(text) ?? randomId(`${Date.now()}-`);
      keys.set(text, key);
      const headers = { "Idempotency-Key": key };
      return body(api.POST(MESSAGES, { params: { path: pathOf(topic) }, body: { text }, headers }));
    },
    onSuccess(message, text) {
      keys.delete(text);
      applyWrite(client, topic, [message]);
    },
    onError(error, text) {
      onFailure(text);
      toast.error(error);
    },
  });
}

export function useEdit(topic: Topic, { id }: Message) {
  const client = useQueryClient();
  const params = { path: { ...pathOf(topic), id } };
  return useAction({
    run: (text: string) => body(api.PUT(MESSAGE, { params, body: { text } })),
    onSuccess: (saved) => applyWrite(client, topic, [saved]),
  });
}

export function useDelete(topic: Topic, { id }: Message) {
  const client = useQueryClient();
  const params = { path: { ...pathOf(topic), id } };
  return useAction({
    run: () => api.DELETE(MESSAGE, { params }),
    onSuccess: () => applyWrite(client, topic, [], [id]),
  });
}
