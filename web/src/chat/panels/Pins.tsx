import { Anchor, Group } from "@mantine/core";
import { Pin, PinOff } from "lucide-react";
import { useTranslation } from "react-i18next";
import { Link } from "wouter";
import { api } from "../../core/api/client";
import { usePagedList } from "../../core/api/paging";
import type { Message } from "../../core/api/types";
import { useLive } from "../../core/live/useLive";
import { Time } from "../../core/time/Time";
import { Avatar } from "../../core/ui/Avatar";
import { authorName } from "../../core/ui/authorName";
import { IconButton } from "../../core/ui/IconButton";
import { Empty, Loaded, LoadMore } from "../../core/ui/states";
import classes from "../Chat.module.css";
import { route, useChat } from "../chat";
import { MessageBody } from "../messages/MessageBody";
import { type Reader, useReader } from "../messages/useReader";
import { usePin } from "../messages/writes";

const NONE: Message[] = [];

function Pinned({ message, reader, stay }: { message: Message; reader: Reader; stay: boolean }) {
  const { t } = useTranslation("chat");
  const { href, whyNotPost } = useChat();
  const pin = usePin(message);
  const name = authorName(message);
  const beside = message.reply_to ? `&thread=${message.reply_to}` : stay ? "&pins" : "";
  return (
    <article className={classes.pin}>
      <Group gap="xs" wrap="nowrap" mb={4}>
        <Avatar name={name} username={message.username} size={22} />
        <strong>
          <bdi>{name}</bdi>
        </strong>
        {!whyNotPost && (
          <IconButton
            icon={PinOff}
            label={t("pins.unpin")}
            ms="auto"
            onClick={() => pin.mutate()}
          />
        )}
      </Group>
      <MessageBody message={message} reader={reader} />
      <Anchor component={Link} href={`${href}?message=${message.id}${beside}`} size="xs">
        {t("pins.show")} · <Time at={message.time} />
      </Anchor>
    </article>
  );
}

/** `stay` keeps the panel open when a link in it is followed. */
export default function Pins({ stay }: { stay: boolean }) {
  const { t } = useTranslation("chat");
  const chat = useChat();
  const params = { path: { cid: chat.cid }, query: { limit: 20 } };
  const pins = usePagedList(
    [...chat.key, "pins"],
    () => api.GET(route(chat, "/pins"), { params }),
    useLive([chat.hint], { gapMs: 2_000 }),
  );
  const reader = useReader(pins.data ?? NONE);
  const empty = (
    <Empty icon={Pin} title={t("pins.none")}>
      {t("pins.how")}
    </Empty>
  );
  return (
    <div className={classes.pins}>
      <Loaded query={pins} empty={empty}>
        {(messages) =>
          messages.map((one) => <Pinned key={one.id} message={one} reader={reader} stay={stay} />)
        }
      </Loaded>
      <LoadMore query={pins} />
    </div>
  );
}
