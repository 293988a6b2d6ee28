import { CreditCard } from "lucide-react";
import { useTranslation } from "react-i18next";
import { Row, Rows, Section } from "../../core/layout/Section";
import { useDates } from "../../core/time/dates";
import { Empty, Loaded } from "../../core/ui/states";
import { byCard } from "../bundles";
import { requestHref, useRequests } from "../queries";
import { GrantButton } from "./GrantButton";

export function CardQueue() {
  const { t } = useTranslation("rooms");
  const dates = useDates();
  const queue = useRequests({ queue: "card" });
  return (
    <Section title={t("cards.waiting")} description={t("cards.hint")}>
      <Loaded query={queue} empty={<Empty icon={CreditCard} title={t("cards.nobodyWaits")} />}>
        {(requests) => (
          <Rows>
            {byCard(requests).map(([first, ...more]) => (
              <Row
                key={first.id}
                href={requestHref(first.id)}
                title={`${first.author_name} (@${first.author})`}
                detail={t("cards.neededBy", {
                  room: `${first.room_friendly} (${first.room})`,
                  when: dates.dateTime(first.start_date),
                  count: more.length + 1,
                })}
              >
                <GrantButton request={first} />
              </Row>
            ))}
          </Rows>
        )}
      </Loaded>
    </Section>
  );
}
