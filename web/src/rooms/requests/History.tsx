import { Badge } from "@mantine/core";
import { useTranslation } from "react-i18next";
import type { Schemas } from "../../core/api/types";
import { Row, Rows, Section } from "../../core/layout/Section";
import { useDates } from "../../core/time/dates";
import { Time } from "../../core/time/Time";

export function History({ entries }: { entries: Schemas["BookingHistoryView"][] }) {
  const { t } = useTranslation(["rooms", "common"]);
  const dates = useDates();
  const place = ({ room, start_date, end_date }: Schemas["PlacementView"]) =>
    `${dates.range(start_date, end_date)} · ${room}`;
  return (
    <Section title={t("history.title")}>
      <Rows>
        {entries.map(({ time, action, name, username, reason, own_request, before, after }) => {
          const who = username ? name : name ? t("common:deletedUser") : "WeSchedule";
          const automatic = action === "approved" && !name;
          const change = before && after && { before: place(before), after: place(after) };
          return (
            <Row
              key={time + action}
              title={automatic ? t("history.automatic") : t(`history.${action}`, { name: who })}
              detail={
                <>
                  <Time at={time} />
                  {reason && <div>{reason}</div>}
                  {change && <div>{t("history.change", change)}</div>}
                </>
              }
            >
              {own_request && <Badge color="grape">{t("history.own")}</Badge>}
            </Row>
          );
        })}
      </Rows>
    </Section>
  );
}
