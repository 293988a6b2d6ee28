import { Lock, SendHorizontal } from "lucide-react";
import { useTranslation } from "react-i18next";
import { useDraft } from "../../core/forms/useDraft";
import type { TopicProps } from "../../core/plugins/slots";
import { IconButton } from "../../core/ui/IconButton";
import { useGroupAccess } from "../../groups/access";
import { usePeople } from "../usePeople";
import { useSend } from "../writes";
import classes from "./Composer.module.css";
import { MessageInput } from "./MessageInput";

export function Composer({ group, topic, onSend }: TopicProps & { onSend: () => void }) {
  const { t } = useTranslation("chat");
  const { whyNotWrite } = useGroupAccess(group);
  const draft = useDraft(`chat.${group.gid}.${topic.id}`);
  const people = usePeople({ group, topic }, draft.text.includes("@"));
  const send = useSend(topic, draft.restore);
  const text = draft.text.trim();

  function submit() {
    if (!text) return;
    draft.set("");
    send.mutate(text);
    onSend();
  }

  if (!topic.message_perm) {
    return (
      <div className={classes.readOnly}>
        <Lock size={15} />
        {whyNotWrite ?? t("composer.noPermission")}
      </div>
    );
  }
  const label = t("composer.label", { topic: topic.topic });
  return (
    <div className={classes.box}>
      <MessageInput
        variant="unstyled"
        aria-label={label}
        placeholder={label}
        // On a phone, focus would raise the keyboard over the messages.
        autoFocus={matchMedia("(pointer: fine)").matches}
        value={draft.text}
        people={people}
        onChange={draft.set}
        onSubmit={submit}
      />
      <IconButton
        icon={SendHorizontal}
        label={t("composer.send")}
        variant={text ? "filled" : "subtle"}
        color={text ? "brand" : "gray"}
        mb={5}
        loading={send.isPending && !text}
        // Keeps the focus, and a phone's keyboard, in the text box.
        onMouseDown={(event) => event.preventDefault()}
        onClick={submit}
      />
    </div>
  );
}
