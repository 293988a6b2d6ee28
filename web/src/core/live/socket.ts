import { api, body } from "../api/client";
import { slowdown } from "../api/polling";
import { backoff, probe, reachable } from "../api/reachability";
import { catchUp, catchUpOn, follow } from "./refresh";
import { hearing, hintListeners, wanted } from "./state";

type Message =
  | { type: "hints"; hints: string[] }
  | { type: "watching"; channels: string[] }
  | { type: "pong" | "ended" | "error" };

const ANSWER_MS = 10_000;
/** A reader soon minds a dead socket. AWS charges for a ping, and hangs up after ten minutes. */
const SILENCE_MS = { active: 90_000, idle: 480_000 };
/** AWS ends a socket after two hours. One that is replaced in time leaves no gap to catch up on. */
const LIFE_MS = 115 * 60_000;
const TICK_MS = 15_000;
/** A hidden tab's timers may be a minute late. Later than this, the device has slept. */
const SLEEP_MS = 100_000;
/** Where sockets are blocked the page polls, and trying again is seldom worth it. */
const LONGEST_PAUSE_MS = 300_000;

/** Keeps one socket open, or keeps trying to. Returns a function that ends it. */
export function stayConnected() {
  const stopped = new AbortController();
  const { signal } = stopped;
  let socket: WebSocket | undefined;
  let replaced: WebSocket | undefined;
  let opened = 0;
  let attempts = 0;
  let retry: number | undefined;
  let deadline: number | undefined;
  let lastHeard = 0;

  async function connect() {
    retry = undefined;
    opened = Date.now();
    try {
      const inTime = AbortSignal.timeout(ANSWER_MS);
      const { path } = await body(api.POST("/live/tickets", { signal: inTime }));
      if (signal.aborted || socket || retry !== undefined) return;
      socket = new WebSocket(location.origin.replace("http", "ws") + path);
      socket.onopen = tune;
      socket.onmessage = ({ data }) => receive(JSON.parse(data));
      socket.onclose = reconnect;
      expectAnswer();
    } catch {
      void probe();
      reconnect();
    }
  }

  function close() {
    clearTimeout(retry);
    clearTimeout(deadline);
    retry = deadline = undefined;
    if (socket) socket.onopen = socket.onmessage = socket.onclose = null;
    socket?.close();
    replaced?.close();
    socket = replaced = undefined;
    hearing.set(null);
  }

  /** The old socket goes on passing hints until the new one has been tuned for a while. */
  function replace(old: WebSocket) {
    clearTimeout(deadline);
    socket = deadline = undefined;
    replaced = old;
    old.onmessage = ({ data }) => hear(JSON.parse(data).hints ?? []);
    old.onclose = () => old === replaced && reconnect();
    void connect();
  }

  function hear(hints: string[]) {
    follow(hints);
    for (const hint of hints) for (const listener of hintListeners) listener(hint);
    if (hints.includes("me/access")) tune();
  }

  function reconnect() {
    if (signal.aborted) return;
    close();
    retry = setTimeout(connect, backoff(attempts++, LONGEST_PAUSE_MS) + Math.random() * 2_000);
  }

  function expectAnswer() {
    deadline ??= setTimeout(reconnect, ANSWER_MS);
  }

  function ask(message: object) {
    if (socket?.readyState !== WebSocket.OPEN) return;
    socket.send(JSON.stringify(message));
    expectAnswer();
  }

  const tune = () => ask({ type: "watch", channels: wanted.get() });
  const ping = () => ask({ type: "ping" });

  function receive(message: Message) {
    clearTimeout(deadline);
    deadline = undefined;
    lastHeard = Date.now();
    if (message.type === "hints") {
      hear(message.hints);
    } else if (message.type === "watching") {
      const before = hearing.get();
      const old = replaced;
      if (old) setTimeout(() => old.close(), ANSWER_MS);
      replaced = undefined;
      attempts = 0;
      hearing.set(message.channels);
      if (before) catchUpOn(message.channels.filter((channel) => !before.includes(channel)));
      else catchUp();
      tuneIfNeeded();
    }
  }

  function tuneIfNeeded() {
    const heard = hearing.get();
    if (heard && wanted.get().some((channel) => !heard.includes(channel))) tune();
  }

  /** A socket can die without a word, and a pause may no longer be needed. */
  function wake() {
    if (retry === undefined) return ping();
    attempts = 0;
    reconnect();
  }

  let lastTick = Date.now();
  const ticking = setInterval(() => {
    const now = Date.now();
    if (now - lastTick > SLEEP_MS) wake();
    else if (socket && now - opened > LIFE_MS) replace(socket);
    else if (now - lastHeard > SILENCE_MS[slowdown.get() === 1 ? "active" : "idle"]) ping();
    lastTick = now;
  }, TICK_MS);
  addEventListener("online", wake, { signal });
  document.addEventListener("visibilitychange", () => document.hidden || wake(), { signal });
  const subscriptions = [wanted.subscribe(tuneIfNeeded), reachable.subscribe(wake)];
  void connect();

  return () => {
    stopped.abort();
    clearInterval(ticking);
    for (const unsubscribe of subscriptions) unsubscribe();
    close();
  };
}
