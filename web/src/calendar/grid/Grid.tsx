import type { CalendarOptions, EventInput } from "@fullcalendar/core";
import dayGrid from "@fullcalendar/daygrid";
import interaction from "@fullcalendar/interaction";
import list from "@fullcalendar/list";
import luxon from "@fullcalendar/luxon3";
import FullCalendar from "@fullcalendar/react";
import timeGrid from "@fullcalendar/timegrid";
import { Alert, Button } from "@mantine/core";
import { Info } from "luxon";
import { useTranslation } from "react-i18next";
import { messageOf } from "../../core/api/errors";
import { useDates } from "../../core/time/dates";
import type { CalendarEvent } from "../queries";
import classes from "./Calendar.module.css";
import { type CalendarView, VIEWS } from "./useCalendarView";

const PLUGINS = [dayGrid, timeGrid, list, interaction, luxon];
const VIEW_OPTIONS = {
  week: { dayHeaderFormat: "ccc d" },
  [VIEWS.day]: { dayHeaderFormat: "cccc d", slotEventOverlap: false },
  [VIEWS.threeDays]: {
    type: "timeGrid",
    duration: { days: 3 },
    dayHeaderFormat: "ccc d",
    slotEventOverlap: false,
  },
  [VIEWS.agenda]: {
    type: "list",
    duration: { days: 30 },
    listDayFormat: { weekday: "long", month: "long", day: "numeric" } as const,
    listDaySideFormat: false as const,
  },
};

/** "5pm" reads well, but "17" does not. */
function timeFormat(locale: string) {
  const { hour12 } = new Intl.DateTimeFormat(locale, { hour: "numeric" }).resolvedOptions();
  return { hour: "numeric", minute: "2-digit", omitZeroMinute: hour12, meridiem: "short" } as const;
}

export function gridEvent(event: CalendarEvent): EventInput {
  const { name, booking } = event;
  const hasRoom = booking && booking.status !== "denied" && booking.status !== "cancelled";
  return {
    id: event.id,
    title: hasRoom ? `${name} · ${booking.room_friendly}` : name,
    start: event.start_day ?? event.time,
    end: event.end_day ?? event.end_time,
    allDay: event.all_day,
    classNames: event.reply === "no" ? [classes.declined ?? ""] : [],
  };
}

interface Props extends CalendarOptions {
  view: CalendarView;
  query: { error: unknown; isPending: boolean; refetch: () => unknown };
}

/** A calendar's views, in the reader's language and zone. */
export function Grid({ view, query, ...options }: Props) {
  const { t } = useTranslation(["calendar", "common"]);
  const { locale, zone } = useDates();
  return (
    <>
      {Boolean(query.error) && (
        <Alert color="red" title={t("common:errors.load")} className={classes.error}>
          {messageOf(query.error)}{" "}
          <Button variant="default" size="compact-xs" onClick={() => query.refetch()}>
            {t("common:retry")}
          </Button>
        </Alert>
      )}
      <div className={classes.grid}>
        <FullCalendar
          ref={view.ref}
          plugins={PLUGINS}
          initialView={VIEWS[view.name]}
          // It starts anew whenever something around it has had to wait for code or strings.
          initialDate={view.date}
          views={VIEW_OPTIONS}
          datesSet={view.onDatesSet}
          locale={locale}
          timeZone={zone}
          firstDay={Info.getStartOfWeek({ locale }) % 7}
          headerToolbar={false}
          height="100%"
          fixedWeekCount={false}
          dayMaxEvents
          nowIndicator
          eventInteractive
          scrollTime="07:30"
          snapDuration="00:15"
          // A deadline has no length, and would otherwise be drawn an hour long.
          defaultTimedEventDuration="00:01"
          eventMinHeight={20}
          eventShortHeight={40}
          eventTimeFormat={timeFormat(locale)}
          slotLabelFormat={timeFormat(locale)}
          allDayText={t("event.allDay")}
          noEventsText={query.isPending ? t("common:loading") : t("view.empty")}
          moreLinkText={(count) => t("view.more", { count })}
          moreLinkHint={(count) => t("view.more", { count })}
          closeHint={t("common:close")}
          timeHint={t("view.time")}
          eventHint={t("view.event")}
          dayCellDidMount={({ el }) => makeAccessible(el)}
          {...options}
        />
      </div>
    </>
  );
}

function makeAccessible(day: HTMLElement) {
  // Named by its date alone, a day would not tell a screen reader what is in it.
  day.removeAttribute("aria-labelledby");
  // The keyboard must be able to scroll a week that has no event to focus on.
  if (day.matches(".fc-timegrid-axis + .fc-timegrid-col")) day.tabIndex = 0;
}
