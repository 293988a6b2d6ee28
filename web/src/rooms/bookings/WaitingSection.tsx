import { ThemeIcon } from "@mantine/core";
import { CreditCard, Stamp } from "lucide-react";
import { useTranslation } from "react-i18next";
import { Row, Rows, Section } from "../../core/layout/Section";
import { useMe } from "../../core/session/useSession";
import { byCard, bySeries } from "../bundles";
import { approves, givesCards, useRequests, useRooms } from "../queries";

export default function WaitingSection() {
  const { t } = useTranslation("rooms");
  const me = useMe();
  const approvals = useRequests({ queue: "approval" }, { enabled: approves(me) }).data ?? [];
  const cards = useRequests({ queue: "card" }, { enabled: givesCards(me) }).data ?? [];
  const rooms = useRooms({}, me.admin).data ?? [];
  const applicants = me.admin ? rooms.flatMap((room) => room.approver_requests) : [];
  const all = [
    { kind: "approvals", tab: "approvals", count: bySeries(approvals).length },
    { kind: "cards", tab: "cards", count: byCard(cards).length },
    { kind: "applicants", tab: "approvals", count: applicants.length },
  ] as const;
  const waiting = all.filter(({ count }) => count > 0);
  if (waiting.length === 0) return null;
  return (
    <Section title={t("waiting.title")}>
      <Rows>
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
