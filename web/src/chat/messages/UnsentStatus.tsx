import { Anchor } from "@mantine/core";
import { CircleAlert, Paperclip } from "lucide-react";
import { useTranslation } from "react-i18next";
import { useChat } from "../chat";
import { useChatDraft } from "../composer/Composer";
import { discard, retry, type Unsent } from "../composer/outbox";
import classes from "./Message.module.css";

/** The files of a message that is on its way and, if it has failed, what can be done about it. */
export function UnsentStatus({ unsent }: { unsent: Unsent }) {
  const { t } = useTranslation(["chat", "common"]);
  const chat = useChat();
  const { message, attachments, error } = unsent;
  const draft = useChatDraft(chat, message.reply_to);

  function edit() {
    draft.restore(message.text);
    discard(unsent);
  }

  const action = (label: string, onClick: () => void) => (
    <Anchor component="button" inherit underline="always" onClick={onClick}>
      {label}
    </Anchor>
  );
  return (
    <>
      {attachments.map(({ upload, name }) => (
        <div key={upload} className={classes.status}>
          <Paperclip size={14} /> <bdi>{name}</bdi>
        </div>
      ))}
      {error !== undefined && (
        <div className={classes.status} role="alert">
          <span className={classes.failure}>
            <CircleAlert size={14} /> {t("unsent")} {error}
          </span>
          {action(t("common:retry"), () => retry(unsent, chat))}
          {attachments.length === 0 && !chat.whyNotPost && action(t("common:edit"), edit)}
          {action(t("common:delete"), () => discard(unsent))}
        </div>
      )}
    </>
  );
}
