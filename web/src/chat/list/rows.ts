import type { Message } from "../../core/api/types";
import type { Dates } from "../../core/time/dates";
import type { Unsent } from "../composer/outbox";
import type { Transcript } from "../transcript/transcript";

const RUN_GAP_MS = 5 * 60_000;

/** One item of the list: a message, or one of the reader's that is still on its way. */
export interface Row {
  message: Message;
  unsent?: Unsent;
  /** The id of the message before it, or "" for the very first. */
  follows: string;
  newDay: boolean;
  /** Whether it starts a run of messages by one author, and so shows their name. */
  first: boolean;
}

function continues(previous: Message, message: Message): boolean {
  const plain = previous.kind === "text" && !previous.thread && !message.pinned;
  const gap = Date.parse(message.time) - Date.parse(previous.time);
  const same =
    (message.username !== null || Boolean(message.imported)) &&
    previous.username === message.username &&
    previous.imported?.author === message.imported?.author;
  return plain && same && previous.reply_to === message.reply_to && gap < RUN_GAP_MS;
}

const days = new WeakMap<Message, string>();

export function rowsOf(transcript: Transcript, unsent: Unsent[], dates: Dates): Row[] {
  function dayOf(message: Message): string {
    const day = days.get(message) ?? dates.dayKey(message.time);
    days.set(message, day);
    return day;
  }
  const all: Pick<Row, "message" | "unsent">[] = [
    ...transcript.messages.map((message) => ({ message })),
    ...(transcript.hasNewer ? [] : unsent).map((one) => ({ message: one.message, unsent: one })),
  ];
  const rows = all.map((row, index) => {
    const previous = all[index - 1]?.message;
    const newDay = !previous || dayOf(previous) !== dayOf(row.message);
    const first = newDay || !continues(previous, row.message);
    return { ...row, follows: previous?.id ?? "", newDay, first };
  });
  // How a row looks depends on the one before. Shown without it, it would change height later.
  return transcript.hasOlder ? rows.slice(1) : rows;
}

/** Near enough that the scrollbar hardly moves when the row is measured. */
export function estimatedHeight({ message, first, newDay }: Row): number {
  const { text, attachments, reactions, thread } = message;
  const lines = text.split("\n", 24).length + Math.min(text.length / 110, 20);
  const pictures = attachments.filter(({ image }) => image).length;
  const files = pictures === 1 ? 250 : pictures > 1 ? 140 : attachments.length > 0 ? 58 : 0;
  const extras = [first, newDay, reactions.length > 0, thread].filter(Boolean).length;
  return 4 + Math.floor(lines) * 22 + files + extras * 32;
}
