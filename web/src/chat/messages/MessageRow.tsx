import { Text } from "@mantine/core";
import { LogIn, Pin, Trash2 } from "lucide-react";
import { lazy, type MouseEvent, memo, useState } from "react";
import { useTranslation } from "react-i18next";
import type { Message } from "../../core/api/types";
import { PersonCard } from "../../core/people/PersonCard";
import { Slot } from "../../core/plugins/Slot";
import { Time } from "../../core/time/Time";
import { Avatar } from "../../core/ui/Avatar";
import { authorName } from "../../core/ui/authorName";
import { Deferred } from "../../core/ui/Deferred";
import { useChat } from "../chat";
import type { Unsent } from "../composer/outbox";
import classes from "./Message.module.css";
import { Files, MessageBody } from "./MessageBody";
import { MessageEditor } from "./MessageEditor";
import { Reactions } from "./Reactions";
import { ThreadSummary } from "./ThreadSummary";
import { UnsentStatus } from "./UnsentStatus";
import type { Reader } from "./useReader";

const ImportedMark = lazy(() => import("./ImportedMark"));
const MessageTools = lazy(() => import("./MessageTools"));

interface Props {
  message: Message;
  unsent?: Unsent;
  /** Whether it starts a run of messages by one author. */
  first: boolean;
  /** Whether the page's address points at it. */
  linked: boolean;
  inThread: boolean;
  editing: boolean;
  reader: Reader;
  onEdit: (id: string | null) => void;
  onMarkUnread?: (message: Message) => void;
}

/** On a touch screen one tap brings a message's tools, and a second takes them away. */
function putToolsAway(event: MouseEvent<HTMLElement>) {
  const onControl = (event.target as Element).closest("a, button");
  if (onControl || !event.currentTarget.matches(":focus") || !matchMedia("(hover: none)").matches)
    return;
  event.preventDefault();
  event.currentTarget.blur();
}

export const MessageRow = memo(function MessageRow(props: Props) {
  const { message, unsent, first, linked, inThread, editing, reader, onEdit } = props;
  const { t } = useTranslation("chat");
  const { within } = useChat();
  // Tools for every row would make scrolling slow, so they are made when they may be wanted.
  const [approached, setApproached] = useState(false);
  const { username, deleted } = message;
  const name = authorName(message);
  const time = <Time at={message.time} as="time" className={classes.note} />;

  if (message.kind === "self_added") {
    return (
      <article className={classes.message} data-first>
        <LogIn size={16} className={classes.eventIcon} />
        <Text size="sm" c="dimmed">
          {t("selfAdded", { name })} {time}
        </Text>
      </article>
    );
  }
  return (
    <article
      className={classes.message}
      data-first={first}
      data-pinned={message.pinned}
      data-sending={unsent !== undefined && unsent.error === undefined}
      aria-current={linked}
      // biome-ignore lint/a11y/noNoninteractiveTabindex: focus is how a keyboard reaches its tools
      tabIndex={0}
      onPointerMove={({ pointerType }) => pointerType === "mouse" && setApproached(true)}
      onFocus={() => setApproached(true)}
      onMouseDown={putToolsAway}
    >
      <div className={classes.gutter}>
        {deleted && <Trash2 size={16} className={classes.eventIcon} />}
        {!deleted && (first ? <Avatar name={name} username={username} size={36} /> : time)}
      </div>
      <div>
        {first && !deleted && (
          <div className={classes.byline}>
            <PersonCard username={username} name={name}>
              <bdi>{name}</bdi>
            </PersonCard>
            {message.imported && (
              <Deferred>
                <ImportedMark imported={message.imported} claimant={username} />
              </Deferred>
            )}
            {time}
            {message.pinned && (
              <span className={classes.pinned}>
                <Pin size={12} /> {t("pins.mark")}
              </span>
            )}
          </div>
        )}
        {editing ? (
          <>
            <MessageEditor message={message} onDone={() => onEdit(null)} />
            <Files message={message} />
          </>
        ) : (
          <MessageBody message={message} reader={reader} />
        )}
        {unsent && <UnsentStatus unsent={unsent} />}
        {within && <Slot name="message.footers" props={{ ...within, message }} />}
        {message.reactions.length > 0 && <Reactions message={message} />}
        {message.thread && !inThread && <ThreadSummary id={message.id} thread={message.thread} />}
      </div>
      {approached && !editing && !unsent && !deleted && (
        <Deferred>
          <MessageTools
            message={message}
            inThread={inThread}
            onEdit={() => onEdit(message.id)}
            onMarkUnread={props.onMarkUnread}
          />
        </Deferred>
      )}
    </article>
  );
});
