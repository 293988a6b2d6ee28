import type { TopicProps } from "../core/plugins/slots";
import type { Person } from "../groups/people";
import { useTopicMembers } from "../groups/queries";

const NOBODY: Person[] = [];

/** Who can be mentioned. A topic may have thousands, so they load only once `needed`. */
export function usePeople({ group, topic }: TopicProps, needed: boolean): Person[] {
  return useTopicMembers(group, topic, needed).data ?? NOBODY;
}
