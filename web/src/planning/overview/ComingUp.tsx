import { Button, Text } from "@mantine/core";
import { Check } from "lucide-react";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { Section } from "../../core/layout/Section";
import { useDates } from "../../core/time/dates";
import { StatusBadge } from "../../rooms/StatusBadge";
import type { AgendaItem } from "../agenda/agenda";
import { useTints } from "../agenda/tints";
import { Onward, useFirst } from "./Columns";
import classes from "./ComingUp.module.css";
import { type Entry, entriesOf, instantOn, weekFrom } from "./days";
import { Item, Items } from "./Item";
import { useNow } from "./queries";
import { usePlace } from "./usePlace";
import { useReply } from "./useReply";

const AT_FIRST = 6;
const MOST_DOTS = 4;

interface Props {
  items: AgendaItem[];
  /** The one that the page shows by itself. It is listed only when its day is chosen. */
  featured?: string;
  hrefOf: (item: AgendaItem) => string;
  sourceOf: (item: AgendaItem) => string;
}

const keyOf = ({ kind, id }: AgendaItem) => `${kind} ${id}`;

/** One press says yes. The event's dialog has the other answers. */
function Going({ item }: { item: AgendaItem }) {
  const { t } = useTranslation("home");
  const { reply, mayReply, choose } = useReply(item);
  if (!mayReply) return null;
  const going = reply === "yes";
  return (
    <Button
      size="xs"
      radius="xl"
      variant={going ? "light" : "default"}
      color="teal"
      leftSection={going && <Check size={14} />}
      aria-pressed={going}
      aria-description={item.name}
      onClick={() => choose("yes")}
    >
      {t(`reply.${reply ?? "ask"}`)}
    </Button>
  );
}

function Plan({ day, item, hrefOf, sourceOf }: Entry & Omit<Props, "items">) {
  const { t } = useTranslation("home");
  const dates = useDates();
  const tintOf = useTints();
  const { event, personal, booking } = item;
  const place = usePlace(item);
  const start = dates.dayKey(item.time) < day ? t("agenda.ongoing") : dates.time(item.time);
  return (
    <Item
      href={hrefOf(item)}
      lead={
        <span className={`${classes.time} ${tintOf(item)}`}>
          {(event ?? personal)?.start_day ? t("agenda.allDay") : start}
        </span>
      }
      title={event?.reply === "no" ? <s>{item.name}</s> : item.name}
      detail={[place, sourceOf(item)].filter(Boolean).join(" · ")}
    >
      {booking && !event && booking.status !== "completed" && <StatusBadge {...booking} />}
      {event && event.duration > 0 && <Going item={item} />}
    </Item>
  );
}

interface WeekProps {
  entries: Entry[];
  days: string[];
  chosen?: string;
  onChoose: (day?: string) => void;
}

function Week({ entries, days, chosen, onChoose }: WeekProps) {
  const { t } = useTranslation("home");
  const { locale } = useDates();
  const tintOf = useTints();
  return (
    <div className={classes.week}>
      {days.map((day) => {
        const date = new Date(day);
        const planned = entries.filter((entry) => entry.day === day);
        return (
          <button
            key={day}
            type="button"
            aria-pressed={day === chosen}
            aria-description={t("agenda.planned", { count: planned.length })}
            onClick={() => onChoose(day === chosen ? undefined : day)}
          >
            <small>{date.toLocaleDateString(locale, { weekday: "short", timeZone: "UTC" })}</small>{" "}
            <b>{date.getUTCDate()}</b>
            <span className={classes.dots}>
              {planned.slice(0, MOST_DOTS).map(({ item }) => (
                <i key={keyOf(item)} className={tintOf(item)} />
              ))}
            </span>
          </button>
        );
      })}
    </div>
  );
}

/** The week at a glance, and below it the next few plans, or those of the day that is chosen. */
export function ComingUp({ items, featured, ...naming }: Props) {
  const { t } = useTranslation("home");
  const dates = useDates();
  const now = useNow();
  const [wanted, setWanted] = useState<string>();
  const week = weekFrom(dates.dayKey(now));
  const chosen = week.find((day) => day === wanted);
  const entries = entriesOf(items, dates, now);
  const listed = entries.filter(({ day, item }) =>
    chosen ? day === chosen : item.id !== featured,
  );
  const [shown, more] = useFirst(listed, AT_FIRST);
  const nothing = chosen ? "agenda.free" : featured ? "agenda.nothingElse" : "agenda.empty";
  return (
    <Section
      title={t("agenda.title")}
      actions={<Onward href="/calendar">{t("agenda.open")}</Onward>}
    >
      <Week entries={entries} days={week} chosen={chosen} onChoose={setWanted} />
      {[...new Set(shown.map(({ day }) => day))].map((day) => (
        <div key={day}>
          <h3 className={classes.day}>{dates.day(instantOn(day, dates))}</h3>
          <Items>
            {shown
              .filter((entry) => entry.day === day)
              .map((entry) => (
                <Plan key={keyOf(entry.item)} {...entry} {...naming} />
              ))}
          </Items>
        </div>
      ))}
      {shown.length === 0 && (
        <Text c="dimmed" size="sm">
          {t(nothing)}
        </Text>
      )}
      {more}
    </Section>
  );
}
