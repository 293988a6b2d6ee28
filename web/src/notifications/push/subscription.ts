import { api, body } from "../../core/api/client";
import { hasStatus } from "../../core/api/errors";
import type { Schemas } from "../../core/api/types";
import { forgetDevice, rememberDevice, rememberedDevice } from "../../core/install/device";

export type Obstacle = "insecure" | "install" | "unsupported" | "blocked";

/** What keeps this browser from taking push messages, if anything does. */
export function obstacle(): Obstacle | null {
  if (!isSecureContext) return "insecure";
  if ("PushManager" in window && "Notification" in window) {
    return Notification.permission === "denied" ? "blocked" : null;
  }
  // An iPad calls itself a Mac, which has no touch screen.
  const ios = /iPhone|iPad|Macintosh/.test(navigator.userAgent) && navigator.maxTouchPoints > 0;
  return ios && !matchMedia("(display-mode: standalone)").matches ? "install" : "unsupported";
}

async function pushManager() {
  await navigator.serviceWorker.register("/sw.js");
  return (await navigator.serviceWorker.ready).pushManager;
}

async function subscribe() {
  const [manager, key] = await Promise.all([pushManager(), body(api.GET("/push/key"))]);
  // One that is left over may be another person's, or bound to another key.
  await (await manager.getSubscription())?.unsubscribe();
  return manager.subscribe({ userVisibleOnly: true, applicationServerKey: key.public_key });
}

async function register(oid: string, subscription: PushSubscription, renews?: string) {
  const given = subscription.toJSON() as Schemas["Subscription"];
  const { id } = await body(api.POST("/push/devices", { body: { ...given, renews } }));
  rememberDevice({ oid, id });
}

/** For when the browser has given its permission. */
export async function turnOn(oid: string) {
  await register(oid, await subscribe());
}

/** Carries this browser's subscription over to a new session, or to a new endpoint. */
export async function renew(oid: string) {
  const device = rememberedDevice();
  if (device?.oid !== oid || Notification.permission !== "granted") return forgetDevice();
  try {
    const kept = await (await pushManager()).getSubscription();
    await register(oid, kept ?? (await subscribe()), device.id);
  } catch (error) {
    // It was removed from elsewhere. After any other failure, the next visit tries again.
    if (hasStatus(error, 404)) await forgetDevice();
  }
}
