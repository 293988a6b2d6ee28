import type { Attendance } from "../../calendar/queries";
import { api } from "../../core/api/client";
import { useAction } from "../../core/api/useAction";
import { onlyObserves } from "../../groups/access";
import { useGroups } from "../../groups/queries";
import type { AgendaItem } from "../agenda/agenda";

/** The reader's answer to one date of an event. Choosing it again withdraws it. */
export function useReply({ id, gid, topic, event }: AgendaItem) {
  const group = useGroups().data?.find((one) => one.gid === gid);
  const path = { gid: gid ?? 0, topic: topic ?? "", time: id };
  const send = useAction({
    run: (reply: Attendance | null) =>
      api.PUT("/groups/{gid}/topics/{topic}/events/{time}/reply", {
        params: { path, query: { scope: "this" } },
        body: { reply },
      }),
    refresh: [["calendar"]],
  });
  const reply = send.isPending ? send.variables : event?.reply;
  return {
    reply,
    mayReply: Boolean(event && group && !group.archived && !onlyObserves(group)),
    choose: (chosen: Attendance) => send.mutate(chosen === reply ? null : chosen),
  };
}
