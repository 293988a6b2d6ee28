import { Button, Loader } from "@mantine/core";
import { useDocumentVisibility } from "@mantine/hooks";
import { ArrowDown, ArrowUp, MessagesSquare } from "lucide-react";
import {
  type Ref,
  type RefObject,
  useEffect,
  useEffectEvent,
  useImperativeHandle,
  useMemo,
  useRef,
  useState,
} from "react";
import { useTranslation } from "react-i18next";
import { useDates } from "../../core/time/dates";
import { Empty } from "../../core/ui/states";
import { useChat } from "../chat";
import type { Unsent } from "../composer/outbox";
import { MessageRow } from "../messages/MessageRow";
import { useReader } from "../messages/useReader";
import type { Start, Transcript } from "../transcript/transcript";
import type { Extend } from "../transcript/useTranscript";
import classes from "./List.module.css";
import { NewReply } from "./NewReply";
import { type Row, rowsOf } from "./rows";
import { useReading } from "./useReading";
import { useScrolling } from "./useScrolling";

/** The next page is asked for this many rows before the reader gets to it. */
const AHEAD = 25;
/** What is on the screen for this long has been seen. */
const GLANCE_MS = 250;

export interface ListControls {
  showEnd(): void;
}

interface Props {
  ref: Ref<ListControls>;
  transcript: Transcript;
  unsent: Unsent[];
  extend: Extend;
  viewed: RefObject<string | null>;
  /** Whether a panel hides it. */
  covered: boolean;
  editing: string | null;
  onEdit: (id: string | null) => void;
  onReopen: (start: Start) => void;
}

const isFirstAfter = (id: string | null, { follows, message, unsent }: Row) =>
  id !== null && !unsent && follows <= id && id < message.id;

function openingRow({ visit: { start }, unreadAfter }: Transcript, rows: Row[]) {
  if (start === "end") return { index: -1, align: "start" } as const;
  if (start === "unread") {
    const index = rows.findIndex(({ message }) => unreadAfter !== null && message.id > unreadAfter);
    return { index, align: "start" } as const;
  }
  return { index: rows.findIndex(({ message }) => message.id >= start), align: "center" } as const;
}

export function MessageList(props: Props) {
  const { ref, transcript, unsent, extend, viewed, covered, editing, onEdit, onReopen } = props;
  const { hasOlder, hasNewer, thread, visit } = transcript;
  const { t } = useTranslation(["chat", "common"]);
  const chat = useChat();
  const dates = useDates();
  const rows = useMemo(() => rowsOf(transcript, unsent, dates), [transcript, unsent, dates]);
  const reader = useReader(transcript.messages);
  const reading = useReading(transcript);
  const scroller = useRef<HTMLDivElement>(null);
  const [focused, setFocused] = useState<string | null>(null);
  const { list, atEnd, onScroll, onScreen } = useScrolling(scroller, {
    rows,
    held: [editing, focused],
    opening: openingRow(transcript, rows),
    headroom: thread ? 4 : 96,
    hasNewer,
    onMissed: reading.missed,
  });
  const items = list.getVirtualItems();
  const { startIndex = 0, endIndex = 0 } = list.range ?? {};
  const top = rows[startIndex]?.message;

  function showEnd() {
    reading.skip();
    if (hasNewer) onReopen("end");
    else list.scrollToEnd();
  }
  useImperativeHandle(ref, () => ({ showEnd }));

  const watching = useDocumentVisibility() === "visible" && !covered;
  const glance = useEffectEvent(() => watching && reading.see(onScreen()));
  const glancing = useRef(0);
  useEffect(() => {
    viewed.current = top?.id ?? null;
    glancing.current ||= window.setTimeout(() => {
      glancing.current = 0;
      if (scroller.current) glance();
    }, GLANCE_MS);
  });

  const near =
    hasOlder && startIndex < AHEAD
      ? "older"
      : hasNewer && rows.length - endIndex < AHEAD
        ? "newer"
        : null;
  const load = useEffectEvent(() => near && extend.mutate(near));
  const mayLoad = near !== null && !extend.isPending && !extend.isError;
  // biome-ignore lint/correctness/useExhaustiveDependencies: each new page may still be too short
  useEffect(() => {
    // By then the list has moved to where it opens.
    const frame = requestAnimationFrame(() => mayLoad && load());
    return () => cancelAnimationFrame(frame);
  }, [mayLoad, rows]);

  return (
    <div className={classes.frame}>
      <div
        ref={scroller}
        className={classes.scroller}
        role="log"
        aria-label={t(thread ? "thread.title" : "messages")}
        // Rows also come and go by scrolling, which is no news.
        aria-live={atEnd && !hasNewer ? "polite" : "off"}
        // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it
        tabIndex={0}
        onScroll={onScroll}
      >
        {rows.length === 0 && !hasOlder && (
          <div className={classes.empty}>
            <Empty icon={MessagesSquare} title={t("empty.title")}>
              {chat.about}
            </Empty>
          </div>
        )}
        <div
          className={classes.rows}
          data-thread={thread !== null}
          style={{ height: list.getTotalSize() }}
        >
          {rows.length > 0 && !thread && (
            <div className={classes.head} style={{ height: list.options.paddingStart }}>
              {hasOlder ? (
                <Loader size="sm" mx="auto" />
              ) : (
                <>
                  <bdi>{chat.name}</bdi> <span>{chat.about}</span>
                </>
              )}
            </div>
          )}
          {items.map(({ key, index, start }) => {
            const row = rows[index];
            if (!row) return null;
            const { message } = row;
            return (
              // biome-ignore lint/a11y/noStaticElementInteractions: it only notes where the focus is
              <div
                key={key}
                ref={list.measureElement}
                data-index={index}
                className={classes.row}
                style={{ top: start }}
                onFocus={() => setFocused(message.id)}
              >
                {isFirstAfter(reading.line, row) && (
                  <div className={classes.line}>
                    <span>{t("unread.line")}</span>
                  </div>
                )}
                {row.newDay && message.id !== thread && (
                  <div className={classes.day}>{dates.day(message.time)}</div>
                )}
                <MessageRow
                  message={message}
                  unsent={row.unsent}
                  first={row.first}
                  linked={message.id === visit.start}
                  inThread={thread !== null}
                  editing={message.id === editing}
                  reader={reader}
                  onEdit={onEdit}
                  onMarkUnread={thread ? undefined : reading.markUnread}
                />
                {message.id === thread && (
                  <div className={classes.replies}>
                    {t("thread.replies", { count: message.thread?.count ?? 0 })}
                  </div>
                )}
              </div>
            );
          })}
        </div>
      </div>
      <div className={classes.above}>
        {reading.passed && (
          <Button.Group className={classes.passed}>
            <Button
              size="xs"
              leftSection={<ArrowUp size={14} />}
              onClick={() => onReopen("unread")}
            >
              {t("common:unread", { count: reading.unread })}
            </Button>
            <Button size="xs" variant="default" onClick={reading.markAllRead}>
              {t("unread.markRead")}
            </Button>
          </Button.Group>
        )}
        {!thread && !reading.passed && <NewReply />}
        {top && !reading.passed && (
          <span className={classes.date} aria-hidden data-shown={list.isScrolling && !atEnd}>
            {dates.day(top.time)}
          </span>
        )}
      </div>
      <div className={classes.below}>
        {extend.isError && near && (
          <Button size="xs" variant="default" radius="xl" onClick={() => extend.mutate(near)}>
            {t("loadFailed")}
          </Button>
        )}
        {(hasNewer || !atEnd) && (
          <Button
            size="xs"
            variant="default"
            radius="xl"
            leftSection={<ArrowDown size={14} />}
            onClick={showEnd}
          >
            {t("latest")}
          </Button>
        )}
      </div>
    </div>
  );
}
