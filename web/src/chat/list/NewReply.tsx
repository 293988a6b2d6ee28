import { Button } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { unreadChats } from "../../core/shell/unread";
import { useChat } from "../chat";
import { useView } from "../useView";

/** Leads to the reply that keeps this chat marked, however far up its thread began. */
export function NewReply() {
  const { t } = useTranslation("chat");
  const chat = useChat();
  const view = useView();
  const thread = unreadChats.useValue().find(({ id }) => id === chat.id)?.thread;
  if (!thread || thread === view.thread) return null;
  return (
    <Button size="xs" radius="xl" onClick={() => view.show({ thread })}>
      {t("thread.unread")}
    </Button>
  );
}
