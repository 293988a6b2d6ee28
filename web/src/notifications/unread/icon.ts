import plain from "../../../public/icon.svg?raw";
import type { Unread } from "../../core/shell/unread";

const RED = "#c92a2a";

function badge({ messages, personal }: Unread): string {
  if (!personal) {
    return messages
      ? `<circle cx="25" cy="7" r="6" fill="${RED}" stroke="#fff" stroke-width="2"/>`
      : "";
  }
  const [text, size] = personal > 9 ? ["9+", 15] : [personal, 18];
  return (
    `<circle cx="21" cy="21" r="11" fill="${RED}"/>` +
    `<text x="21" y="27" fill="#fff" font-family="Arial,sans-serif" font-size="${size}" ` +
    `font-weight="700" text-anchor="middle">${text}</text>`
  );
}

/** Marks the tab's icon and, where the app is installed, its icon on the home screen or dock. */
export function markIcons(unread: Unread) {
  const mark = badge(unread);
  const marked = `data:image/svg+xml,${encodeURIComponent(plain.replace("</svg>", `${mark}</svg>`))}`;
  document.querySelector("link[rel=icon]")?.setAttribute("href", mark ? marked : "/icon.svg");
  navigator.setAppBadge?.(unread.personal).catch(() => {});
}
