import type { Group, Topic } from "../../core/api/types";

export interface Place {
  group: Group;
  topics: Topic[];
}

/** Where a plan for the whole group goes: its first topic in which the reader may make one. */
export function planningTopic({ topics }: Place): Topic | undefined {
  return topics.find(({ member, event_perm }) => member && event_perm);
}
