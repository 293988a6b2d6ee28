import { navigate } from "wouter/use-browser-location";
import { hearing } from "../live/state";
import { createSignal } from "../ui/signal";

const LOOK_AT_MOST_EVERY_MS = 10 * 60_000;

/** Whether the server has another release than the one that this page runs. */
export const outdated = createSignal(false);

let lookedAt = Date.now();

const SCRIPTS = [...document.querySelectorAll("script[type=module]")].map(
  (script) => script.getAttribute("src") ?? "",
);

/** The page names its scripts by their content. So this needs no service worker. */
async function lookForUpgrade() {
  lookedAt = Date.now();
  const response = await fetch("/", { cache: "no-cache" }).catch(() => null);
  const page = response?.ok ? await response.text() : "";
  // Whatever else answers, such as a hotel's sign-in page, says nothing about the release.
  if (page.includes('id="root"') && !SCRIPTS.every((src) => page.includes(src))) outdated.set(true);
}

/** Only when something suggests one, since an idle tab makes no requests. */
function watchForUpgrades() {
  addEventListener("vite:preloadError", lookForUpgrade);
  document.addEventListener("visibilitychange", () => {
    if (!document.hidden && Date.now() - lookedAt > LOOK_AT_MOST_EVERY_MS) lookForUpgrade();
  });
  let lost = false;
  hearing.subscribe(() => {
    const connected = hearing.get() !== null;
    if (connected && lost) lookForUpgrade();
    lost = !connected;
  });
}

/** Browsers offer a service worker only on HTTPS and on localhost. */
function startWorker() {
  const workers = navigator.serviceWorker;
  if (!workers) return;
  workers.onmessage = ({ data }) => navigate(data.open);
  // Another tab has loaded a new release.
  if (workers.controller) workers.addEventListener("controllerchange", lookForUpgrade);
  // Without a worker, everything but push and opening offline still works.
  workers.register("/sw.js").catch(() => {});
}

export function startInstallation() {
  if (!import.meta.env.PROD) return;
  watchForUpgrades();
  startWorker();
}
