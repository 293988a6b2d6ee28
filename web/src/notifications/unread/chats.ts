import { topicHref } from "../../groups/queries";

/** A topic's chat or, with no gid, a direct conversation. */
export interface Chat {
  gid: number | null;
  id: string;
}

export function chatPage({ gid, id }: Chat): string {
  return gid === null ? `/conversations/${id}` : topicHref(gid, id);
}

const WRITTEN = /^(?:group\/(?<gid>\d+)\/topic|conversation)\/(?<id>[^/]+)\/chat$/;
const READ = /^me\/read\/(?:(?<gid>\d+)|direct)\/(?<id>[^/]+)$/;

/** The chat in which someone has written, or the reader has read. */
export function chatOfHint(hint: string): (Chat & { wasRead: boolean }) | null {
  const { gid, id } = (WRITTEN.exec(hint) ?? READ.exec(hint))?.groups ?? {};
  return id ? { gid: gid ? Number(gid) : null, id, wasRead: READ.test(hint) } : null;
}
