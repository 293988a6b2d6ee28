import { useState } from "react";
import { useTranslation } from "react-i18next";
import { Row, Rows } from "../../core/layout/Section";
import { Time } from "../../core/time/Time";
import { AddButton } from "../../core/ui/AddButton";
import { ChatsUnread } from "../overview/ChatsUnread";
import { Faces } from "./Faces";
import { type Conversation, titleOf } from "./queries";
import StartDialog from "./StartDialog";

export function ConversationRows({ conversations }: { conversations: Conversation[] }) {
  return (
    <Rows>
      {conversations.map((one) => (
        <Row
          key={one.id}
          lead={<Faces conversation={one} size={36} />}
          title={<bdi>{titleOf(one)}</bdi>}
          href={`/conversations/${one.id}`}
          detail={one.last_time && <Time at={one.last_time} as="relative" />}
        >
          <ChatsUnread where={({ id }) => id === one.id} />
        </Row>
      ))}
    </Rows>
  );
}

export function StartButton() {
  const { t } = useTranslation("direct");
  const [starting, setStarting] = useState(false);
  return (
    <>
      <AddButton onClick={() => setStarting(true)}>{t("start.title")}</AddButton>
      {starting && <StartDialog onClose={() => setStarting(false)} />}
    </>
  );
}
