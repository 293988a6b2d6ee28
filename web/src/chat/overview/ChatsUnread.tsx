import { type UnreadChat, useUnread } from "../../core/shell/unread";
import { UnreadCount } from "../../core/ui/UnreadCount";

/** What is unread in some chats, or in all. */
export function ChatsUnread({ where }: { where?: (chat: UnreadChat) => boolean }) {
  const { messages, personal } = useUnread(where);
  return <UnreadCount count={messages} personal={personal} />;
}
