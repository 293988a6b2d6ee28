import { useDocumentTitle } from "@mantine/hooks";
import { useUnread } from "./unread";

/** Names the browser's tab, after what is unread: "(2) General · WeSchedule". */
export function useTitle(title: string) {
  const { messages, personal } = useUnread();
  const mark = personal ? `(${personal}) ` : messages ? "• " : "";
  useDocumentTitle(`${mark}${title} · WeSchedule`);
}
