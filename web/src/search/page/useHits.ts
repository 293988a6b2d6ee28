import { keepPreviousData } from "@tanstack/react-query";
import { DateTime } from "luxon";
import { api } from "../../core/api/client";
import { usePagedList } from "../../core/api/paging";
import { useDates } from "../../core/time/dates";
import { daysOf, type Filters } from "../filters";
import type { Kind } from "../queries";

/** The page's choices of kind, and what each asks the API for. */
export const KINDS = {
  message: ["message"],
  file: ["file"],
  task: ["task", "comment"],
  event: ["event"],
  poll: ["poll"],
  booking: ["booking"],
  person: ["person"],
  place: ["group", "topic", "board", "room"],
} satisfies Record<string, Kind[]>;

export const CHOICES = Object.keys(KINDS) as (keyof typeof KINDS)[];

export const choiceIn = ({ kind }: Filters) => CHOICES.find((one) => one === kind);

export function useHits(filters: Filters) {
  const { zone } = useDates();
  const { q, by, gid, topic_id, conversation_id, board_id, has_file } = filters;
  const [from, to] = daysOf(filters);
  const choice = choiceIn(filters);
  const startOf = (day = "", days = 0) =>
    DateTime.fromISO(day, { zone }).plus({ days }).toUTC().toISO() ?? undefined;
  const query = {
    q: q || undefined,
    kinds: choice ? KINDS[choice] : Object.values(KINDS).flat(),
    by,
    gid: gid ? Number(gid) : undefined,
    topic_id,
    conversation_id,
    board_id,
    after: startOf(from),
    before: startOf(to, 1),
    has_file: has_file ? true : undefined,
    direct: true,
    limit: 30,
  };
  return usePagedList(["search", query], () => api.GET("/search", { params: { query } }), {
    placeholderData: keepPreviousData,
  });
}
