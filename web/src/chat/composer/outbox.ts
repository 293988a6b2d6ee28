// What the reader has sent and the server has not confirmed. It is kept with the drafts until then,
// so a failure, a reload or a closed tab loses nothing.
import { randomId } from "@mantine/hooks";
import { useEffect, useMemo } from "react";
import { api, body } from "../../core/api/client";
import { hasStatus, messageOf } from "../../core/api/errors";
import { queryClient } from "../../core/api/queryClient";
import type { Me, Message } from "../../core/api/types";
import { draftKey } from "../../core/forms/useDraft";
import { useMe } from "../../core/session/useSession";
import { createSignal } from "../../core/ui/signal";
import type { NewAttachment } from "../../core/uploads/useUploads";
import { type Address, route } from "../chat";
import { withEmoji } from "../emoji/shortcodes";
import type { Transcript } from "../transcript/transcript";
import { applyWrite } from "../transcript/useTranscript";

export interface Unsent {
  /** Where it is stored. */
  key: string;
  chat: Address;
  /** How it shows meanwhile. Its id is also its Idempotency-Key, so a repeat counts once. */
  message: Message;
  attachments: NewAttachment[];
  /** If it has arrived, its id is later than this. */
  after: string;
  /** Set once it has failed. Empty if the page was closed before the server answered. */
  error?: string;
}

const outbox = createSignal<Unsent[]>([]);
const loaded = new Set<string>();
let queue = Promise.resolve();

const later = (one: string, other: string) => (one > other ? one : other);

function save(unsent: Unsent) {
  const others = outbox.get().filter(({ key }) => key !== unsent.key);
  outbox.set([...others, unsent].sort((a, b) => (a.key < b.key ? -1 : 1)));
  try {
    localStorage.setItem(unsent.key, JSON.stringify(unsent));
  } catch {
    // Storage is full: only a reload would lose it.
  }
}

export function discard({ key }: Unsent) {
  outbox.set(outbox.get().filter((other) => other.key !== key));
  localStorage.removeItem(key);
}

function load(prefix: string) {
  if (loaded.has(prefix)) return;
  loaded.add(prefix);
  for (const [key, stored] of Object.entries(localStorage)) {
    if (key.startsWith(prefix)) save({ error: "", ...JSON.parse(stored) });
  }
}

async function deliver(unsent: Unsent) {
  const { chat, attachments, message } = unsent;
  const current = () => outbox.get().find(({ key }) => key === unsent.key) ?? unsent;
  try {
    const text = await withEmoji(message.text);
    save({ ...current(), message: { ...message, text } });
    const sent = await body(
      api.POST(route(chat, "/messages"), {
        params: { path: { cid: chat.cid } },
        body: { text, attachments, reply_to: message.reply_to },
        headers: { "Idempotency-Key": message.id },
      }),
    );
    applyWrite(queryClient, chat, [sent]);
    // Queries tell their components a moment later, and the message must not blink.
    await new Promise((resolve) => setTimeout(resolve));
    discard(unsent);
    for (const other of outbox.get()) {
      if (other.chat.id === chat.id) save({ ...other, after: later(other.after, sent.id) });
    }
  } catch (error) {
    save({ ...current(), error: messageOf(error) });
    // Signing out empties the storage, and what is left here must not go under the next name.
    const again = () => localStorage.getItem(unsent.key) && retry(unsent);
    if (hasStatus(error, 0)) addEventListener("online", again, { once: true });
  }
}

/** Messages go one after another, in the order typed. `chat` replaces an address since renamed. */
export function retry({ key }: Unsent, chat?: Address) {
  const found = outbox.get().find((one) => one.key === key);
  if (found?.error === undefined) return;
  const { error: _, ...again } = found;
  enqueue({ ...again, chat: chat ?? again.chat });
}

function enqueue(unsent: Unsent) {
  save(unsent);
  queue = queue.then(() => deliver(unsent));
}

function asMessage({ username, name }: Me, text: string, reply_to: string | null): Message {
  const nothing = { attachments: [], reactions: [], task: null, thread: null, card: null };
  const flags = { edited: false, pinned: false, everyone: false, deleted: false };
  const [id, time] = [randomId(`unsent-${Date.now()}-`), new Date().toISOString()];
  return {
    id,
    time,
    username,
    name,
    text,
    reply_to,
    kind: "text",
    version: 0,
    ...nothing,
    ...flags,
  };
}

/** The server's copy can get here before its answer does, or although that was lost. */
function hasArrived({ message, attachments, after }: Unsent, messages: Message[]): boolean {
  const names = (files: { name: string }[]) => files.map(({ name }) => name).join("/");
  return messages.some(
    (one) =>
      one.id > after &&
      one.username === message.username &&
      (one.original ?? one.text) === message.text &&
      names(one.attachments) === names(attachments),
  );
}

/** What is on its way to one timeline or thread, and the way to add to it. */
export function useOutbox(chat: Address, thread: string | null, transcript?: Transcript) {
  const me = useMe();
  const prefix = draftKey(me, `unsent.${chat.id}.${thread ?? ""}.`);
  const all = outbox.useValue();
  const [unsent, arrived] = useMemo(() => {
    const here = all.filter(({ key }) => key.startsWith(prefix));
    const done = here.filter((one) => hasArrived(one, transcript?.messages ?? []));
    return [here.filter((one) => !done.includes(one)), done];
  }, [all, prefix, transcript]);

  useEffect(() => load(prefix), [prefix]);
  useEffect(() => {
    for (const one of arrived) if (one.error !== undefined) discard(one);
  }, [arrived]);

  function send(text: string, attachments: NewAttachment[]) {
    const message = asMessage(me, text, thread);
    const newest = transcript?.messages.at(-1)?.id ?? "";
    // Without a transcript, nothing may be mistaken for it.
    const after = later(transcript?.cursor ?? "~", newest);
    enqueue({ key: prefix + message.id, chat, message, attachments, after });
  }
  return { unsent, send };
}
