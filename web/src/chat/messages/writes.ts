import { useMutation, useQueryClient } from "@tanstack/react-query";
import { api, body } from "../../core/api/client";
import type { Message } from "../../core/api/types";
import { useAction } from "../../core/api/useAction";
import { toast } from "../../core/ui/toast";
import { route, useChat } from "../chat";
import { withEmoji } from "../emoji/shortcodes";
import { applyWrite } from "../transcript/useTranscript";

function useTarget({ id }: Message) {
  const chat = useChat();
  const client = useQueryClient();
  const path = { cid: chat.cid, id };
  return { chat, client, path, show: (saved: Message) => applyWrite(client, chat, [saved]) };
}

/** What a write answers is never translated, and must not replace a translation. */
const keepingText = ({ text, original }: Message, saved: Message) =>
  original === saved.text ? { ...saved, text, original } : saved;

export function useEdit(message: Message) {
  const { chat, path, show } = useTarget(message);
  return useAction({
    async run(written: string) {
      const options = { params: { path }, body: { text: await withEmoji(written) } };
      return body(api.PUT(route(chat, "/messages/{id}"), options));
    },
    onSuccess: show,
  });
}

export function useDelete(message: Message) {
  const { chat, client, path } = useTarget(message);
  return useAction({
    run: () => api.DELETE(route(chat, "/messages/{id}"), { params: { path } }),
    onSuccess() {
      // One with replies stays as an empty holder, which the next changes bring.
      if (!message.thread) applyWrite(client, chat, [], [message.id]);
      void client.invalidateQueries({ queryKey: [...chat.key, "transcript"] });
    },
  });
}

export function usePin(message: Message) {
  const { chat, path, show } = useTarget(message);
  const method = message.pinned ? api.DELETE : api.PUT;
  return useAction({
    run: () => body(method(route(chat, "/messages/{id}/pin"), { params: { path } })),
    refresh: [[...chat.key, "pins"]],
    onSuccess: (saved) => show(keepingText(message, saved)),
  });
}

function reacted(message: Message, emoji: string, mine: boolean): Message {
  const { reactions } = message;
  const known = reactions.some((one) => one.emoji === emoji);
  const all = known ? reactions : [...reactions, { emoji, count: 0, mine: false }];
  const changed = all.map((one) =>
    one.emoji === emoji ? { emoji, mine, count: one.count + Number(mine) - Number(one.mine) } : one,
  );
  return { ...message, reactions: changed.filter(({ count }) => count > 0) };
}

/** Returns a function that adds the reader's reaction, or takes it back. It shows at once. */
export function useReact(message: Message) {
  const { chat, path, show } = useTarget(message);
  const { mutate } = useMutation({
    scope: { id: `react ${message.id}` },
    mutationFn({ emoji, mine }: { emoji: string; mine: boolean; before: Message }) {
      const reaction = route(chat, "/messages/{id}/reactions/{emoji}");
      return body(
        (mine ? api.PUT : api.DELETE)(reaction, { params: { path: { ...path, emoji } } }),
      );
    },
    onSuccess: (saved, { before }) => show(keepingText(before, saved)),
    onError(error, { before }) {
      show(before);
      toast.error(error);
    },
  });
  return (emoji: string) => {
    const mine = !message.reactions.some((one) => one.emoji === emoji && one.mine);
    show(reacted(message, emoji, mine));
    mutate({ emoji, mine, before: message });
  };
}
