import { useQuery } from "@tanstack/react-query";
import { Lock, SendHorizontal, Smile } from "lucide-react";
import { lazy, type RefObject, useEffect, useEffectEvent, useState } from "react";
import { flushSync } from "react-dom";
import { useTranslation } from "react-i18next";
import { useDraft } from "../../core/forms/useDraft";
import { Deferred } from "../../core/ui/Deferred";
import { IconButton } from "../../core/ui/IconButton";
import { toast } from "../../core/ui/toast";
import { AttachButton } from "../../core/uploads/AttachButton";
import type { NewAttachment, Uploads } from "../../core/uploads/useUploads";
import { type Chat, useChat } from "../chat";
import { EmojiButton } from "../emoji/EmojiButton";
import { EVERYONE } from "../mentions";
import { placeQuery } from "../place";
import { usePeople } from "../usePeople";
import classes from "./Composer.module.css";
import { MessageInput } from "./MessageInput";

const UploadTray = lazy(async () => ({
  default: (await import("../../core/uploads/UploadTray")).UploadTray,
}));

const LONGEST = 20_000;

interface Props {
  input: RefObject<HTMLTextAreaElement | null>;
  thread: string | null;
  uploads: Uploads;
  onSend: (text: string, attachments: NewAttachment[]) => void;
  onEditLast: () => void;
}

export function useChatDraft({ id, within }: Chat, thread: string | null) {
  return useDraft(["chat", within?.group.gid, id, thread].filter(Boolean).join("."));
}

export function Composer({ input, thread, uploads, onSend, onEditLast }: Props) {
  const { t } = useTranslation("chat");
  const chat = useChat();
  const draft = useChatDraft(chat, thread);
  const people = usePeople(chat, draft.text.includes("@"));
  const place = useQuery(placeQuery(chat)).data;
  const everyone = place?.may_mention_everyone ? [{ username: EVERYONE, name: t("everyone") }] : [];
  // Sent while files still travel, a message goes when they have arrived.
  const [waiting, setWaiting] = useState(false);
  // Spaces at the start can be indented code.
  const text = draft.text.replace(/^\s*\n/, "").trimEnd();
  const ready = text !== "" || uploads.items.length > 0;
  const fine = matchMedia("(pointer: fine)").matches;

  function submit() {
    setWaiting(uploads.busy);
    if (!ready || uploads.busy) return;
    if (uploads.failed) return toast.error(t("composer.uploadFailed"));
    const over = [...text].length - LONGEST;
    if (over > 0) return toast.error(t("composer.tooLong", { count: over }));
    onSend(text, uploads.ready);
    draft.set("");
    uploads.clear();
  }
  const submitLater = useEffectEvent(submit);
  useEffect(() => {
    if (waiting && !uploads.busy) submitLater();
  }, [waiting, uploads.busy]);

  function insert(emoji: string) {
    const { selectionStart = 0, selectionEnd = 0 } = input.current ?? {};
    const head = draft.text.slice(0, selectionStart) + emoji;
    flushSync(() => draft.set(head + draft.text.slice(selectionEnd)));
    input.current?.focus();
    input.current?.setSelectionRange(head.length, head.length);
  }

  if (chat.whyNotPost) {
    return (
      <div className={classes.readOnly}>
        <Lock size={15} />
        {chat.whyNotPost}
      </div>
    );
  }
  const label = thread ? t("thread.reply") : t("composer.label", { topic: chat.name });
  return (
    <div className={classes.box}>
      <Deferred>{uploads.items.length > 0 && <UploadTray uploads={uploads} />}</Deferred>
      <div className={classes.line}>
        <AttachButton
          onFiles={(files) => {
            uploads.add(files);
            if (fine) input.current?.focus();
          }}
        />
        <MessageInput
          ref={input}
          aria-label={label}
          placeholder={label}
          // On a phone, focus would raise the keyboard over the messages.
          autoFocus={fine}
          value={draft.text}
          people={[...people, ...everyone]}
          onChange={draft.set}
          onSubmit={submit}
          onUp={onEditLast}
        />
        {fine && <EmojiButton icon={Smile} label={t("emoji.insert")} onPick={insert} />}
        <IconButton
          icon={SendHorizontal}
          label={t("composer.send")}
          variant={ready ? "filled" : "subtle"}
          color={ready ? "brand" : "gray"}
          loading={waiting}
          // Keeps the focus, and a phone's keyboard, in the text box.
          onMouseDown={(event) => event.preventDefault()}
          onClick={submit}
        />
      </div>
    </div>
  );
}
