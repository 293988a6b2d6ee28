import { Anchor, Text } from "@mantine/core";
import { LogIn } from "lucide-react";
import { lazy, memo, type ReactNode, useState } from "react";
import { useTranslation } from "react-i18next";
import { Slot } from "../../core/plugins/Slot";
import type { MessageProps } from "../../core/plugins/slots";
import { Time } from "../../core/time/Time";
import { Avatar } from "../../core/ui/Avatar";
import { authorName } from "../../core/ui/authorName";
import { Deferred } from "../../core/ui/Deferred";
import { Markdown } from "../../core/ui/Markdown";
import classes from "./Message.module.css";
import { MessageEditor } from "./MessageEditor";

const MessageMenu = lazy(() => import("./MessageMenu"));

interface Props extends MessageProps {
  /** Whether it starts a run of messages by one author. */
  first: boolean;
  /** Whether the page's address points at it. */
  linked: boolean;
  highlight: (text: string) => ReactNode;
}

function MessageText({ message, highlight }: Pick<Props, "message" | "highlight">) {
  const { t } = useTranslation("chat");
  const [showOriginal, setShowOriginal] = useState(false);
  const original = message.original ?? message.text;
  return (
    <>
      <Markdown text={showOriginal ? original : message.text} renderText={highlight} />
      <div className={classes.notes}>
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

export const MessageRow = memo(function MessageRow({ first, linked, highlight, ...props }: Props) {
  const { t } = useTranslation("chat");
  const { message } = props;
  const [editing, setEditing] = useState(false);
  // A menu for each of hundreds of messages would be slow, so one is made when it may be wanted.
  const [approached, setApproached] = useState(false);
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
      aria-current={linked}
      // biome-ignore lint/a11y/noNoninteractiveTabindex: focus is how a keyboard reaches its menu
      tabIndex={0}
      onPointerEnter={() => setApproached(true)}
      onFocus={() => setApproached(true)}
    >
      <div className={classes.gutter}>{first && <Avatar name={name} size={34} />}</div>
      <div>
        {first && (
          <div className={classes.byline}>
            <bdi>{name}</bdi> {time}
          </div>
        )}
        {editing ? (
          <MessageEditor {...props} onDone={() => setEditing(false)} />
        ) : (
          <MessageText message={message} highlight={highlight} />
        )}
        <Slot name="message.footers" props={props} />
      </div>
      <Deferred>
        {approached && !editing && <MessageMenu {...props} onEdit={() => setEditing(true)} />}
      </Deferred>
    </article>
  );
});
