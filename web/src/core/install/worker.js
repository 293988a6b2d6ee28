// The service worker. The build puts RELEASE and SHELL before this, and emits it as /sw.js.
// It keeps only the app's own files, and prefers the server's page to the one that it kept.

const CACHE = `app-${RELEASE}`;
const PAGE = "/index.html";

self.addEventListener("install", (event) => {
  // Where this exists, a call of the API does not even wait for the worker to start.
  const urlPattern = self.URLPattern && new URLPattern({ pathname: "/api/*" });
  event.addRoutes?.({ condition: { urlPattern }, source: "network" })?.catch(() => {});
  event.waitUntil(caches.open(CACHE).then((cache) => cache.addAll([PAGE, ...SHELL])));
  self.skipWaiting();
});

self.addEventListener("activate", (event) => {
  event.waitUntil(Promise.all([dropEarlierReleases(), self.clients.claim()]));
});

self.addEventListener("fetch", (event) => {
  const { request } = event;
  const { origin, pathname } = new URL(request.url);
  if (request.method !== "GET" || origin !== location.origin || isApi(pathname)) return;
  if (request.mode === "navigate") event.respondWith(freshOrKept(request, PAGE));
  else if (pathname.startsWith("/assets/")) event.respondWith(keptOrFresh(event));
  else if (SHELL.includes(pathname)) event.respondWith(freshOrKept(request, pathname));
});

self.addEventListener("push", (event) => {
  const { title, body, tag, ...data } = event.data.json();
  const look = { icon: "/icon-192.png", badge: "/icon-badge.png" };
  event.waitUntil(
    self.registration.showNotification(title, { body, tag, data, renotify: true, ...look }),
  );
});

self.addEventListener("notificationclick", (event) => {
  const { link, notification } = event.notification.data;
  event.notification.close();
  const read = notification && fetch(`/api/notifications/${notification}/read`, { method: "POST" });
  event.waitUntil(Promise.allSettled([show(link), read]));
});

function isApi(pathname) {
  return pathname === "/api" || pathname.startsWith("/api/");
}

async function dropEarlierReleases() {
  const earlier = (await caches.keys()).filter((name) => name !== CACHE);
  await Promise.all(earlier.map((name) => caches.delete(name)));
}

async function freshOrKept(request, name) {
  try {
    return await fetch(request);
  } catch {
    return (await caches.match(name, { ignoreVary: true })) ?? Response.error();
  }
}

/** An asset's name holds the hash of its content, so a kept one is never out of date. */
async function keptOrFresh(event) {
  const kept = await caches.match(event.request, { ignoreVary: true });
  if (kept) return kept;
  const response = await fetch(event.request);
  if (response.status === 200) {
    const copy = response.clone();
    event.waitUntil(caches.open(CACHE).then((cache) => cache.put(event.request, copy)));
  }
  return response;
}

/** In the window that was used last, which then need not load again. */
async function show(link) {
  const windows = await self.clients.matchAll({ type: "window", includeUncontrolled: true });
  const open = windows.find(({ url }) => !isApi(new URL(url).pathname));
  if (!open) return self.clients.openWindow(link);
  open.postMessage({ open: link });
  return open.focus();
}
