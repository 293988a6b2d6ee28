import type { Schemas } from "../../core/api/types";
import { topicHref } from "../queries";

/** Where someone goes who has followed a link: into the chat that everyone is in. */
export function landing({ gid, general_topic_id }: Schemas["JoinedView"]): string {
  return general_topic_id ? topicHref(gid, general_topic_id) : `/groups/${gid}`;
}
