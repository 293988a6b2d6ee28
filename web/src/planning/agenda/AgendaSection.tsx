import { Anchor, Badge, Text, Title } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { Link } from "wouter";
import { DAY } from "../../calendar/window";
import { Row, Rows, Section } from "../../core/layout/Section";
import { type Dates, useDates } from "../../core/time/dates";
import { Loaded } from "../../core/ui/states";
import { StatusBadge } from "../../rooms/StatusBadge";
import { type AgendaItem, sourceOf, useAgenda } from "./agenda";
import { useOpenItem } from "./useOpenItem";

const DAYS_SHOWN = 14;
const MOST_SHOWN = 40;

/** What is not over, under its day. What began earlier stands under today. */
function byDay(items: AgendaItem[], dates: Dates): [string, AgendaItem[]][] {
  const today = dates.dayKey(Date.now());
  const days = new Map<string, AgendaItem[]>();
  for (const item of items) {
    const { start_day, end_day } = item.event ?? item.personal ?? {};
    if (end_day ? end_day <= today : Date.parse(item.end_time) < Date.now()) continue;
    const first = start_day ?? dates.dayKey(item.time);
    const day = first.localeCompare(today) < 0 ? today : first;
    days.set(day, [...(days.get(day) ?? []), item]);
  }
  return [...days].sort(([one], [other]) => one.localeCompare(other));
}

/** Some instant on a day of the reader's. Zones span more than a day, so no one hour will do. */
function instantOn(day: string, dates: Dates): number {
  const midnight = Date.parse(day);
  return dates.dayKey(midnight) === day ? midnight : midnight + 0.75 * DAY;
}

function AgendaRow({ item, day, href }: { item: AgendaItem; day: string; href: string }) {
  const { t } = useTranslation(["planning", "calendar"]);
  const dates = useDates();
  const { event, booking, personal } = item;
  const start = dates.dayKey(item.time) < day ? t("agenda.ongoing") : dates.time(item.time);
  const place = booking?.room_friendly ?? (event ?? personal)?.location;
  return (
    <Row
      href={href}
      lead={
        <Text c="dimmed" size="sm" w={68}>
          {(event ?? personal)?.start_day ? t("calendar:event.allDay") : start}
        </Text>
      }
      title={event?.reply === "no" ? <s>{item.name}</s> : item.name}
      detail={[sourceOf(item), place].filter(Boolean).join(" · ")}
    >
      {item.kind === "task" && <Badge color="orange">{t("agenda.due")}</Badge>}
      {booking && <StatusBadge status={booking.status} />}
    </Row>
  );
}

export default function AgendaSection() {
  const { t } = useTranslation("planning");
  const dates = useDates();
  // Whole days keep the query the same between renders, and take in every zone's today.
  const start = (Math.floor(Date.now() / DAY) - 1) * DAY;
  const end = start + (DAYS_SHOWN + 2) * DAY;
  const query = useAgenda({
    after: new Date(start).toISOString(),
    before: new Date(end).toISOString(),
  });
  const { hrefOf, dialog } = useOpenItem(query.data);
  const all = (
    <Anchor component={Link} href="/calendar" size="sm">
      {t("agenda.open")}
    </Anchor>
  );

  function listed(items: AgendaItem[]) {
    const days = byDay(items, dates);
    if (days.length === 0) return <Text c="dimmed">{t("agenda.empty")}</Text>;
    let room = MOST_SHOWN;
    const shown = days.filter(([, some]) => {
      room -= some.length;
      return room + some.length > 0;
    });
    return (
      <>
        {shown.map(([day, some]) => (
          <div key={day}>
            <Title order={3} size="h4" c="dimmed">
              {dates.day(instantOn(day, dates))}
            </Title>
            <Rows>
              {some.map((item) => (
                <AgendaRow
                  key={`${item.kind} ${item.id}`}
                  item={item}
                  day={day}
                  href={hrefOf(item)}
                />
              ))}
            </Rows>
          </div>
        ))}
        {shown.length < days.length && <Text c="dimmed">{t("agenda.more")}</Text>}
      </>
    );
  }

  return (
    <Section title={t("agenda.title")} actions={all}>
      <Loaded query={query}>{listed}</Loaded>
      {dialog}
    </Section>
  );
}
