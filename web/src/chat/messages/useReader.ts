import { useMemo } from "react";
import { useTranslation } from "react-i18next";
import type { Message } from "../../core/api/types";
import { useMe } from "../../core/session/useSession";
import { useChat } from "../chat";
import { EVERYONE, mentionHighlighter } from "../mentions";
import { useBlocked, usePeople } from "../usePeople";

/** What every row needs to know about the reader, worked out once for a list. */
export function useReader(messages: Message[]) {
  const { t } = useTranslation("chat");
  const { username } = useMe();
  const mentions = useMemo(() => messages.some(({ text }) => text.includes("@")), [messages]);
  const people = usePeople(useChat(), mentions);
  const blocks = useBlocked().data;
  return useMemo(() => {
    const everyone = { username: EVERYONE, name: t("everyone") };
    return {
      blocked: new Set<string | null>(blocks?.map((person) => person.username)),
      highlight: mentionHighlighter(people, username),
      highlightEveryone: mentionHighlighter([...people, everyone], username),
    };
  }, [people, blocks, username, t]);
}

export type Reader = ReturnType<typeof useReader>;
