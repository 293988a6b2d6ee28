/** The sign-in or sign-up page, set to go to `next` afterwards: by default, the current page. */
export function loginPath(next = location.href, page: "/login" | "/signup" = "/login"): string {
  const { pathname, search, hash } = new URL(next, location.origin);
  // A fragment may hold a secret. It stays a fragment, which no server or log ever sees.
  const query = pathname + search === "/" ? "" : `?next=${encodeURIComponent(pathname + search)}`;
  return page + query + hash;
}

/** Where to go after signing in. A link cannot use `next` to send someone to another site. */
export function returnPath(): string {
  const next = new URLSearchParams(location.search).get("next") ?? "/";
  if (!URL.canParse(next, location.origin)) return "/";
  const url = new URL(next, location.origin);
  const local = url.origin === location.origin && !url.pathname.startsWith("//");
  return local ? url.pathname + url.search + (url.hash || location.hash) : "/";
}
