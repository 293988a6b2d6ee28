import { Anchor } from "@mantine/core";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import type { Message } from "../../core/api/types";
import { useSlot } from "../../core/plugins/registry";
import type { MessageProps } from "../../core/plugins/slots";
import { CardStandIn } from "../../core/ui/CardStandIn";
import { Deferred } from "../../core/ui/Deferred";
import { ErrorBoundary } from "../../core/ui/ErrorBoundary";
import { Markdown } from "../../core/ui/Markdown";
import { FileList } from "../../core/uploads/FileList";
import { fileHref, useChat } from "../chat";
import classes from "./Message.module.css";
import type { Reader } from "./useReader";

const ONLY_EMOJI =
  /^(?=.{1,16}$)(?:\p{Emoji_Presentation}|\p{Extended_Pictographic}\ufe0f|\u200d|\ufe0f| )+$/u;

interface Props {
  message: Message;
  reader: Reader;
}

const isLong = (text: string) => text.length > 3_000 || text.split("\n", 31).length > 30;

function Words({ message, reader }: Props) {
  const { t } = useTranslation("chat");
  const [showOriginal, setShowOriginal] = useState(false);
  const [unfolded, setUnfolded] = useState(false);
  const original = message.original ?? message.text;
  const text = showOriginal ? original : message.text;
  const long = isLong(text);
  const highlight = message.everyone ? reader.highlightEveryone : reader.highlight;
  return (
    <>
      <div
        className={classes.words}
        data-folded={long && !unfolded}
        data-large={ONLY_EMOJI.test(text)}
      >
        <Markdown text={text} renderText={highlight} />
      </div>
      <div className={classes.notes}>
        {long && (
          <Anchor component="button" size="xs" onClick={() => setUnfolded(!unfolded)}>
            {t(unfolded ? "showLess" : "showAll")}
          </Anchor>
        )}
        {message.edited && <span className={classes.note}>{t("edited")}</span>}
        {original !== message.text && (
          <Anchor component="button" size="xs" onClick={() => setShowOriginal(!showOriginal)}>
            {t(showOriginal ? "translate.showTranslation" : "translate.showOriginal")}
          </Anchor>
        )}
      </div>
    </>
  );
}

/** The words stand in for a card that no feature knows, or that has failed. */
function Card({ reader, ...props }: MessageProps & Props) {
  const [card] = useSlot("message.card", props);
  const words = <Words message={props.message} reader={reader} />;
  if (!card) return words;
  return (
    <ErrorBoundary fallback={words}>
      <Deferred fallback={<CardStandIn text={props.message.text} />}>
        <card.component {...props} />
      </Deferred>
    </ErrorBoundary>
  );
}

export function Files({ message }: { message: Message }) {
  const chat = useChat();
  if (message.attachments.length === 0) return null;
  return (
    <FileList files={message.attachments} hrefOf={({ id }) => fileHref(chat, message.id, id)} />
  );
}

/** What a message says: its words or its card, and its files. */
export function MessageBody({ message, reader }: Props) {
  const { t } = useTranslation("chat");
  const { within } = useChat();
  const [revealed, setRevealed] = useState(false);
  if (message.deleted) return <p className={classes.absent}>{t("deleted")}</p>;
  if (reader.blocked.has(message.username) && !revealed) {
    return (
      <p className={classes.absent}>
        {t("blocked")}{" "}
        <Anchor component="button" inherit underline="always" onClick={() => setRevealed(true)}>
          {t("reveal")}
        </Anchor>
      </p>
    );
  }
  return (
    <>
      {message.card && within ? (
        <Card {...within} message={message} reader={reader} />
      ) : (
        message.text && <Words message={message} reader={reader} />
      )}
      <Files message={message} />
    </>
  );
}
