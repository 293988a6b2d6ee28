import { Badge } from "@mantine/core";
import { Stamp } from "lucide-react";
import { useTranslation } from "react-i18next";
import { Rows, Section } from "../../core/layout/Section";
import { useMe } from "../../core/session/useSession";
import { Empty, Loaded } from "../../core/ui/states";
import { type Bundle, bySeries } from "../bundles";
import { useRequests, useRooms } from "../queries";
import { Decisions } from "../requests/Decisions";
import { RequestRow } from "../requests/RequestRow";
import { ApplicantRows } from "../room/ApproversSection";

export function QueueRow({ weeks }: { weeks: Bundle }) {
  const { t } = useTranslation("rooms");
  const clashes = new Set(weeks.flatMap((week) => week.clashes)).size;
  return (
    <RequestRow weeks={weeks}>
      {clashes > 0 && <Badge color="red">{t("queue.clashes", { count: clashes })}</Badge>}
      {weeks.some((week) => week.previous) && <Badge color="orange">{t("queue.changed")}</Badge>}
      <Decisions request={weeks[0]} moves={["deny", "approve"]} clashes={clashes} />
    </RequestRow>
  );
}

export function ApprovalQueue() {
  const { t } = useTranslation("rooms");
  const { admin } = useMe();
  const queue = useRequests({ queue: "approval" });
  const rooms = useRooms().data;
  const asked = admin ? (rooms ?? []).filter((room) => room.approver_requests.length) : [];
  const hasNoRoom = !admin && rooms?.every((room) => !room.can_decide);
  const empty = (
    <Empty icon={Stamp} title={t("queue.none")}>
      {hasNoRoom && t("queue.noRoom")}
    </Empty>
  );
  return (
    <>
      {asked.length > 0 && (
        <Section title={t("approvers.requests")}>
          <Rows>
            {asked.map((room) => (
              <ApplicantRows key={room.room_name} room={room} />
            ))}
          </Rows>
        </Section>
      )}
      <Section title={t("queue.waiting")}>
        <Loaded query={queue} empty={empty}>
          {(requests) => (
            <Rows>
              {bySeries(requests).map((weeks) => (
                <QueueRow key={weeks[0].series?.id ?? weeks[0].id} weeks={weeks} />
              ))}
            </Rows>
          )}
        </Loaded>
      </Section>
    </>
  );
}
