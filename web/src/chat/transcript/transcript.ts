import type { Message } from "../../core/api/types";

/** Scrolling past this many drops the far end, so that years of history cost no more than a week. */
const MOST_KEPT = 600;

/** Where a chat opens: at the first unread message, at its end, or at the message with this id. */
export type Start = "unread" | "end" | (string & {});

/** An unbroken stretch of a chat, and the cursor up to which its changes are applied. */
export interface Stretch {
  messages: Message[];
  cursor: string;
  hasOlder: boolean;
  /** True in the past, until the reader pages forward to the present. */
  hasNewer: boolean;
  translationFailed: boolean;
}

/** One opening of a chat or a thread. */
export interface Visit {
  start: Start;
  /** Tells two openings at the same start apart. */
  key: string;
}

export interface Transcript extends Stretch {
  visit: Visit;
  /** The id of the thread's first message, or null for the timeline. */
  thread: string | null;
  /** Messages after this id were unread when it opened. Null if none were. */
  unreadAfter: string | null;
  /** When the last request for its news went out, in milliseconds. */
  asOf: number;
}

/** Ids sort in the order of posting. Replies may cross, so the higher version wins. */
function merged(known: Message[], arrived: Message[]): Message[] {
  const byId = new Map(known.map((message) => [message.id, message]));
  for (const message of arrived) {
    if (message.version >= (byId.get(message.id)?.version ?? 0)) byId.set(message.id, message);
  }
  return [...byId.values()].sort((a, b) => (a.id < b.id ? -1 : 1));
}

/** Applies posts, edits and deletions. One beyond either end is left out, as it would leave a gap. */
export function changed(transcript: Transcript, arrived: Message[], deleted: string[]): Transcript {
  const { messages, hasOlder, hasNewer, thread } = transcript;
  const [first, last] = [messages.at(0)?.id ?? "", messages.at(-1)?.id ?? ""];
  const within = arrived.filter(
    ({ id, reply_to }) =>
      (reply_to === thread || id === thread) &&
      !(hasOlder && id < first) &&
      !(hasNewer && id > last),
  );
  return {
    ...transcript,
    messages: merged(messages, within).filter(({ id }) => !deleted.includes(id)),
  };
}

export function extended(
  transcript: Transcript,
  page: Stretch,
  end: "older" | "newer",
): Transcript {
  const all = merged(transcript.messages, page.messages);
  const trimmed = all.length > MOST_KEPT;
  return {
    ...transcript,
    messages: end === "older" ? all.slice(0, MOST_KEPT) : all.slice(-MOST_KEPT),
    hasOlder: end === "older" ? page.hasOlder : transcript.hasOlder || trimmed,
    hasNewer: end === "newer" ? page.hasNewer : transcript.hasNewer || trimmed,
    translationFailed: transcript.translationFailed || page.translationFailed,
  };
}
