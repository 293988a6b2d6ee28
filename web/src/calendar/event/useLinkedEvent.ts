import { useEffect, useEffectEvent } from "react";
import { useSearchParams } from "wouter";
import type { TopicProps } from "../../core/plugins/slots";
import { toast } from "../../core/ui/toast";
import { type CalendarEvent, readEvent } from "../queries";

/** Acts once on `?event=<id>` or `?date=<day>`, which mail, search and the agenda link to. */
export function useLinkedEvent(
  place: TopicProps,
  open: (event: CalendarEvent) => void,
  reveal: (day: string) => void,
) {
  const [search, setSearch] = useSearchParams();
  const [id, date] = [search.get("event"), search.get("date")];

  const follow = useEffectEvent(async (id: string | null, date: string | null) => {
    setSearch({}, { replace: true });
    // FullCalendar renders at once when it is turned, which React forbids during an effect.
    await Promise.resolve();
    if (date) reveal(date);
    if (id) await readEvent(place, id).then(open, toast.error);
  });

  useEffect(() => {
    if (id || date) follow(id, date);
  }, [id, date]);
}
