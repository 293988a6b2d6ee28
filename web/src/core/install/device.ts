const STORAGE_KEY = "weschedule.device";

/** Whose push messages this browser takes, and its id among their devices. */
export interface Device {
  oid: string;
  id: string;
}

export function rememberedDevice(): Device | null {
  return JSON.parse(localStorage.getItem(STORAGE_KEY) ?? "null");
}

export function rememberDevice(device: Device) {
  localStorage.setItem(STORAGE_KEY, JSON.stringify(device));
}

/** Takes from the screen the notifications that this browser shows, or some of them. */
export async function closeNotifications(which: (shown: Notification) => boolean = () => true) {
  const worker = await navigator.serviceWorker?.getRegistration();
  for (const shown of (await worker?.getNotifications?.()) ?? []) if (which(shown)) shown.close();
}

/** Ends this browser's subscription. If that fails, the server has still stopped sending. */
export async function forgetDevice() {
  if (!rememberedDevice()) return;
  localStorage.removeItem(STORAGE_KEY);
  const unsubscribe = async () => {
    const worker = await navigator.serviceWorker.getRegistration();
    await (await worker?.pushManager.getSubscription())?.unsubscribe();
  };
  // The browser tells its push service, which may be out of reach.
  const patience = new Promise((resolve) => setTimeout(resolve, 1000));
  await Promise.race([Promise.allSettled([closeNotifications(), unsubscribe()]), patience]);
}
