import { createSignal } from "../ui/signal";

/** False while the server does not answer. */
export const reachable = createSignal(true);

const LONGEST_PAUSE_MS = 10_000;
let attempts = 0;
let probing = false;
let timer: number | undefined;

/** Doubles with each attempt, and varies so that tabs which failed together come back apart. */
export function backoff(attempt: number, longestMs: number): number {
  return Math.min(1_000 * 2 ** attempt, longestMs) * (0.5 + Math.random() / 2);
}

/** Finds out whether the server answers, and keeps asking while it does not. */
export async function probe() {
  if (probing) return;
  probing = true;
  const health = fetch("/api/health", { signal: AbortSignal.timeout(LONGEST_PAUSE_MS) });
  reachable.set(await health.then(({ ok }) => ok).catch(() => false));
  probing = false;
  probeLater();
}

function probeLater() {
  clearTimeout(timer);
  if (reachable.get()) attempts = 0;
  else timer = setTimeout(probe, backoff(attempts++, LONGEST_PAUSE_MS));
}

reachable.subscribe(probeLater);
// The browser's own idea of being offline is only a cue: a server on this machine still answers.
for (const type of ["online", "offline"]) addEventListener(type, probe);
document.addEventListener("visibilitychange", () => reachable.get() || probe());
