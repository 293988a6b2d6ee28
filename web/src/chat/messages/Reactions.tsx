import { useQuery } from "@tanstack/react-query";
import { SmilePlus } from "lucide-react";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { api, body } from "../../core/api/client";
import type { Message, Schemas } from "../../core/api/types";
import { authorName } from "../../core/ui/authorName";
import { route, useChat } from "../chat";
import { EmojiButton } from "../emoji/EmojiButton";
import classes from "./Message.module.css";
import { useReact } from "./writes";

/** Who reacted. It is asked for only when someone wants to know. */
export function useReactors({ id, version }: Message, enabled = true) {
  const chat = useChat();
  const params = { path: { cid: chat.cid, id } };
  return useQuery({
    queryKey: [...chat.key, "reactors", id, version],
    queryFn: () => body(api.GET(route(chat, "/messages/{id}/reactions"), { params })),
    enabled,
  });
}

export function useNames(most: number) {
  const { t, i18n } = useTranslation("chat");
  return ({ people, count }: Schemas["ReactorsView"]) => {
    const names = people.slice(0, most).map(authorName);
    const others =
      count > names.length ? [t("reactions.others", { count: count - names.length })] : [];
    return new Intl.ListFormat(i18n.language).format([...names, ...others]);
  };
}

export function Reactions({ message }: { message: Message }) {
  const { t } = useTranslation("chat");
  const { mayReact } = useChat();
  const react = useReact(message);
  const [pointedAt, setPointedAt] = useState<string | null>(null);
  const reactors = useReactors(message, pointedAt !== null).data;
  const who = reactors?.find(({ emoji }) => emoji === pointedAt);
  const names = useNames(12);
  return (
    <div className={classes.reactions}>
      {message.reactions.map(({ emoji, count, mine }) => (
        <button
          key={emoji}
          type="button"
          className={classes.reaction}
          aria-pressed={mine}
          aria-disabled={!mayReact}
          onClick={() => mayReact && react(emoji)}
          onPointerMove={({ pointerType }) => pointerType === "mouse" && setPointedAt(emoji)}
          onPointerLeave={() => setPointedAt(null)}
          onFocus={({ target }) => target.matches(":focus-visible") && setPointedAt(emoji)}
          onBlur={() => setPointedAt(null)}
        >
          <span>{emoji}</span> {count}
        </button>
      ))}
      {mayReact && (
        <EmojiButton
          icon={SmilePlus}
          label={t("reactions.add")}
          size={26}
          radius="xl"
          onPick={react}
        />
      )}
      {who && (
        <span role="tooltip" className={classes.who}>
          {who.emoji} {names(who)}
        </span>
      )}
    </div>
  );
}
