/** The sign-in page, set to come back to the current one. */
export function loginPath(): string {
  const here = location.pathname + location.search + location.hash;
  return here === "/" ? "/login" : `/login?next=${encodeURIComponent(here)}`;
}

/** Where to go after signing in. A link cannot use `next` to send someone to another site. */
export function returnPath(search: string): string {
  const next = new URLSearchParams(search).get("next") ?? "/";
  if (!URL.canParse(next, location.origin)) return "/";
  const url = new URL(next, location.origin);
  const local = url.origin === location.origin && !url.pathname.startsWith("//");
  return local ? url.pathname + url.search + url.hash : "/";
}
