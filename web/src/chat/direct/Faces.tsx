import { Avatar } from "../../core/ui/Avatar";
import { authorName } from "../../core/ui/authorName";
import type { Conversation } from "./queries";

/** The other person's picture, or how many others there are. */
export function Faces({
  conversation: { people },
  size,
}: {
  conversation: Conversation;
  size: number;
}) {
  const [only] = people;
  if (only && people.length === 1) {
    return <Avatar name={authorName(only)} username={only.username} size={size} />;
  }
  return <Avatar name={String(people.length)} size={size} square />;
}
