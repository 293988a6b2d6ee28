import { Button, Center } from "@mantine/core";
import { useIntersection } from "@mantine/hooks";
import { ArrowDown, MessagesSquare } from "lucide-react";
import { Fragment, useEffect, useLayoutEffect, useMemo, useRef, useState } from "react";
import { useTranslation } from "react-i18next";
import type { Message } from "../../core/api/types";
import type { TopicProps } from "../../core/plugins/slots";
import { useMe } from "../../core/session/useSession";
import { useDates } from "../../core/time/dates";
import { Empty } from "../../core/ui/states";
import { mentionHighlighter } from "../mentions";
import type { Transcript } from "../transcript";
import { usePeople } from "../usePeople";
import type { useTranscript } from "../useTranscript";
import classes from "./Message.module.css";
import { MessageRow } from "./MessageRow";
import { useMarkRead } from "./useMarkRead";

const RUN_GAP_MS = 5 * 60_000;
const NEAR_END_PX = 120;

type Extend = ReturnType<typeof useTranscript>["extend"];

/** Whether a message carries on from the one before, and so needs no name of its own. */
function continues(previous: Message | undefined, message: Message): boolean {
  if (previous?.kind !== "text" || message.username === null) return false;
  const gap = Date.parse(message.time) - Date.parse(previous.time);
  return previous.username === message.username && gap < RUN_GAP_MS;
}

/** Loads the next page when it scrolls into view, or when pressed. */
function More({ end, extend: { mutate, isPending } }: { end: "older" | "newer"; extend: Extend }) {
  const { t } = useTranslation("chat");
  const { ref, entry } = useIntersection();
  // Newer messages would push this button along with the view, and load without end.
  const reached = end === "older" && entry?.isIntersecting;
  useEffect(() => {
    if (reached) mutate(end);
  }, [reached, mutate, end]);
  return (
    <Center ref={ref} my="xs">
      <Button size="xs" variant="default" loading={isPending} onClick={() => mutate(end)}>
        {t(end)}
      </Button>
    </Center>
  );
}

interface Props extends TopicProps {
  transcript: Transcript;
  anchor: string | null;
  jumps: number;
  extend: Extend;
  onJumpToEnd: () => void;
}

export function MessageList({
  group,
  topic,
  transcript,
  anchor,
  jumps,
  extend,
  onJumpToEnd,
}: Props) {
  const { t } = useTranslation("chat");
  const { messages, hasOlder, hasNewer } = transcript;
  const dates = useDates();
  const { username } = useMe();
  const people = usePeople(
    { group, topic },
    messages.some(({ text }) => text.includes("@")),
  );
  const highlight = useMemo(() => mentionHighlighter(people, username), [people, username]);
  const scroller = useRef<HTMLDivElement>(null);
  const [nearEnd, setNearEnd] = useState(true);
  const atPresent = nearEnd && !hasNewer;
  useMarkRead(topic, atPresent ? messages.at(-1) : undefined);

  // biome-ignore lint/correctness/useExhaustiveDependencies: each jump is a reason to scroll
  useLayoutEffect(() => {
    const target = scroller.current?.querySelector("[aria-current=true]");
    if (target) target.scrollIntoView({ block: "center" });
    else scroller.current?.scrollTo({ top: 0 });
  }, [jumps]);

  return (
    <>
      <div
        ref={scroller}
        className={classes.scroller}
        role="log"
        aria-label={t("messages")}
        // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it
        tabIndex={0}
        onScroll={(event) => setNearEnd(event.currentTarget.scrollTop > -NEAR_END_PX)}
      >
        <div className={classes.messages}>
          {hasOlder && <More end="older" extend={extend} />}
          {messages.length === 0 && !hasOlder && (
            <Empty icon={MessagesSquare} title={t("empty.title")}>
              {t("empty.text", { topic: topic.topic })}
            </Empty>
          )}
          {messages.map((message, index) => {
            const previous = messages[index - 1];
            const newDay = !previous || dates.dayKey(previous.time) !== dates.dayKey(message.time);
            return (
              <Fragment key={message.id}>
                {newDay && <div className={classes.day}>{dates.day(message.time)}</div>}
                <MessageRow
                  group={group}
                  topic={topic}
                  message={message}
                  first={newDay || !continues(previous, message)}
                  linked={message.id === anchor}
                  highlight={highlight}
                />
              </Fragment>
            );
          })}
          {hasNewer && <More end="newer" extend={extend} />}
        </div>
      </div>
      {!atPresent && (
        <div className={classes.latest}>
          <Button
            size="xs"
            variant="default"
            radius="xl"
            leftSection={<ArrowDown size={14} />}
            onClick={onJumpToEnd}
          >
            {t("latest")}
          </Button>
        </div>
      )}
    </>
  );
}
