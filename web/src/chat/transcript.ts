import type { Message } from "../core/api/types";

/** An unbroken stretch of a chat, and the cursor up to which its changes are applied. */
export interface Transcript {
  messages: Message[];
  cursor: string;
  hasOlder: boolean;
  /** True after a jump into the past, until the reader pages forward to the present. */
  hasNewer: boolean;
  translationFailed: boolean;
}

/** Ids sort in the order of posting. Replies may cross, so the higher version wins. */
export function merged(known: Message[], arrived: Message[]): Message[] {
  const byId = new Map(known.map((message) => [message.id, message]));
  for (const message of arrived) {
    if (message.version >= (byId.get(message.id)?.version ?? 0)) byId.set(message.id, message);
  }
  return [...byId.values()].sort((a, b) => (a.id < b.id ? -1 : 1));
}

/** Applies posts, edits and deletions. One beyond either end is left out, as it would leave a gap. */
export function changed(transcript: Transcript, arrived: Message[], deleted: string[]): Transcript {
  const { messages, hasOlder, hasNewer } = transcript;
  const [first, last] = [messages.at(0)?.id ?? "", messages.at(-1)?.id ?? ""];
  const within = arrived.filter(({ id }) => !(hasOlder && id < first) && !(hasNewer && id > last));
  return {
    ...transcript,
    messages: merged(messages, within).filter(({ id }) => !deleted.includes(id)),
  };
}
