import { ThemeIcon } from "@mantine/core";
import { CreditCard, Stamp } from "lucide-react";
import { lazy } from "react";
import { useTranslation } from "react-i18next";
import { Row, Rows, Section } from "../../core/layout/Section";
import { useMe } from "../../core/session/useSession";
import { Deferred } from "../../core/ui/Deferred";
import { byCard, bySeries } from "../bundles";
import { approves, givesCards, useRequests, useRooms } from "../queries";

const QueueRow = lazy(async () => ({ default: (await import("./ApprovalQueue")).QueueRow }));

/** So many requests can be decided in place. If there are more, a row leads to them all. */
const IN_PLACE = 2;

export default function WaitingSection() {
  const { t } = useTranslation("rooms");
  const me = useMe();
  const approvals = useRequests({ queue: "approval" }, { enabled: approves(me) }).data ?? [];
  const cards = useRequests({ queue: "card" }, { enabled: givesCards(me) }).data ?? [];
  const rooms = useRooms({}, me.admin).data ?? [];
  const applicants = me.admin ? rooms.flatMap((room) => room.approver_requests) : [];
  const queue = bySeries(approvals);
  const all = [
    { kind: "approvals", tab: "approvals", count: queue.length > IN_PLACE ? queue.length : 0 },
    { kind: "cards", tab: "cards", count: byCard(cards).length },
    { kind: "applicants", tab: "approvals", count: applicants.length },
  ] as const;
  const waiting = all.filter(({ count }) => count > 0);
  if (waiting.length + queue.length === 0) return null;
  return (
    <Section title={t("waiting.title")}>
      <Rows>
        <Deferred>
          {queue.slice(0, IN_PLACE).map((weeks) => (
            <QueueRow key={weeks[0].id} weeks={weeks} />
          ))}
        </Deferred>
        {waiting.map(({ kind, tab, count }) => (
          <Row
            key={kind}
            href={`/bookings/${tab}`}
            title={t(`waiting.${kind}`, { count })}
            lead={
              <ThemeIcon variant="light" size={28}>
                {kind === "cards" ? <CreditCard size={15} /> : <Stamp size={15} />}
              </ThemeIcon>
            }
          />
        ))}
      </Rows>
    </Section>
  );
}
