import { Button, Group } from "@mantine/core";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import type { Message } from "../../core/api/types";
import { useChat } from "../chat";
import { MessageInput } from "../composer/MessageInput";
import { usePeople } from "../usePeople";
import { useEdit } from "./writes";

export function MessageEditor({ message, onDone }: { message: Message; onDone: () => void }) {
  const { t } = useTranslation(["chat", "common"]);
  const written = message.original ?? message.text;
  const [text, setText] = useState(written);
  const people = usePeople(useChat(), text.includes("@"));
  const edit = useEdit(message);

  function save() {
    if (text === written) onDone();
    else edit.mutate(text, { onSuccess: onDone });
  }

  return (
    <>
      <MessageInput
        aria-label={t("menu.editing")}
        autoFocus
        value={text}
        people={people}
        onFocus={({ currentTarget }) => currentTarget.setSelectionRange(text.length, text.length)}
        onChange={setText}
        onSubmit={save}
        onEscape={onDone}
      />
      <Group gap="xs" my={6}>
        <Button size="xs" loading={edit.isPending} onClick={save}>
          {t("common:save")}
        </Button>
        <Button size="xs" variant="default" onClick={onDone}>
          {t("common:cancel")}
        </Button>
      </Group>
    </>
  );
}
