/** Whether an address leads each device to itself, so that nobody else can follow it. */
export function isLoopback(address: string): boolean {
  return /^(localhost|127\.[\d.]+|\[::1\])$/.test(new URL(address).hostname);
}

/**
 * A link from the server, as others can follow it. The browser knows the site's address better
 * than a server that was not told it, unless the browser is on the server's own machine.
 */
export function shareable(url: string): string {
  const given = new URL(url, location.origin);
  if (isLoopback(location.href) && !isLoopback(given.href)) return given.href;
  return location.origin + given.pathname + given.hash;
}
