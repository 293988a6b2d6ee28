import type { DateSpanApi, EventInput } from "@fullcalendar/core";
import { Text } from "@mantine/core";
import { useMediaQuery } from "@mantine/hooks";
import { useMemo, useState } from "react";
import { useTranslation } from "react-i18next";
import { useLocation } from "wouter";
import { Grid } from "../../calendar/grid/Grid";
import { Toolbar } from "../../calendar/grid/Toolbar";
import { useCalendarView } from "../../calendar/grid/useCalendarView";
import type { Schemas } from "../../core/api/types";
import { soonestStart } from "../grid/day";
import { instant } from "../PeriodInput";
import { type Period, type Room, requestHref, useAvailability } from "../queries";
import NewRequestDialog from "../requests/NewRequestDialog";
import { RoomFacts } from "./RoomFacts";
import classes from "./WeekTab.module.css";

function useBlocks(found: Schemas["AvailabilityView"] | undefined): EventInput[] {
  const { t } = useTranslation("rooms");
  return useMemo(() => {
    if (!found) return [];
    const bookings = [...found.busy, ...found.pending].map((one) => ({
      start: one.start_date,
      end: one.end_date,
      title: one.status
        ? `${one.title} · ${t(one.waitlisted ? "waitlist.on" : `status.${one.status}`)}`
        : t("week.busy"),
      className: classes[one.status === "pending" ? "pending" : one.id ? "held" : "busy"],
      ...(one.id ? { url: requestHref(one.id) } : { interactive: false }),
    }));
    const closed = found.closed.map((one) => ({
      start: one.start_date,
      end: one.end_date,
      display: "background",
      className: classes.closed,
    }));
    return [...bookings, ...closed];
  }, [found, t]);
}

/** Of a span that has begun, what is left can be asked for. */
const startOf = ({ start }: DateSpanApi) => new Date(Math.max(start.getTime(), soonestStart()));

export default function WeekTab({ room }: { room: Room }) {
  const { t } = useTranslation("rooms");
  const [, navigate] = useLocation();
  const byTouch = useMediaQuery("(pointer: coarse)");
  const view = useCalendarView("week");
  const [wanted, setWanted] = useState<Period | null>(null);
  const availability = useAvailability(room, view.window);
  const blocks = useBlocks(availability.data);

  function isFree(span: DateSpanApi) {
    const [start, end] = [startOf(span), span.end];
    return (
      start < end &&
      (availability.data?.free ?? []).some(
        (free) => new Date(free.start_date) <= start && end <= new Date(free.end_date),
      )
    );
  }

  return (
    <>
      <div className={classes.week}>
        <Toolbar view={view} loading={availability.isPending}>
          <Text c="dimmed" size="sm">
            {t(byTouch ? "week.holdHint" : "week.dragHint")}
          </Text>
        </Toolbar>
        <Grid
          view={view}
          query={availability}
          events={blocks}
          allDaySlot={false}
          slotEventOverlap={false}
          scrollTimeReset={false}
          snapDuration="00:30"
          selectable
          selectLongPressDelay={300}
          selectAllow={isFree}
          select={(span) => {
            view.ref.current?.getApi().unselect();
            setWanted({ start_date: instant(startOf(span)), end_date: instant(span.end) });
          }}
          eventClick={({ event, jsEvent }) => {
            jsEvent.preventDefault();
            if (event.url) navigate(event.url);
          }}
        />
      </div>
      <RoomFacts room={room} />
      {wanted && (
        <NewRequestDialog room={room.room_name} period={wanted} onClose={() => setWanted(null)} />
      )}
    </>
  );
}
