import type { DateSpanApi, EventInput } from "@fullcalendar/core";
import spanish from "@fullcalendar/core/locales/es";
import interaction from "@fullcalendar/interaction";
import luxon from "@fullcalendar/luxon3";
import FullCalendar from "@fullcalendar/react";
import timeGrid from "@fullcalendar/timegrid";
import { Button, Group, Text } from "@mantine/core";
import { useMediaQuery } from "@mantine/hooks";
import { ChevronLeft, ChevronRight } from "lucide-react";
import { useRef, useState } from "react";
import { useTranslation } from "react-i18next";
import { useLocation } from "wouter";
import type { Schemas } from "../api/types";
import { useDates } from "../ui/dates";
import { IconButton } from "../ui/IconButton";
import { ErrorState } from "../ui/states";
import { NewRequestDialog } from "./NewRequestDialog";
import { type Period, type Room, requestHref, useAvailability } from "./queries";
import { RoomFacts } from "./RoomFacts";
import classes from "./WeekTab.module.css";

const PLUGINS = [timeGrid, interaction, luxon];
const LOCALES = [spanish];
const VIEWS = { threeDays: { type: "timeGrid", duration: { days: 3 } } };

const instant = (time: Date) => time.toISOString().replace(".000", "");

function useBlocks(found: Schemas["AvailabilityView"] | undefined): EventInput[] {
  const { t } = useTranslation("rooms");
  if (!found) return [];
  const bookings = [...found.busy, ...found.pending].map((one) => ({
    start: one.start_date,
    end: one.end_date,
    title: one.status ? `${one.title} · ${t(`status.${one.status}`)}` : t("week.busy"),
    className: classes[one.status === "pending" ? "pending" : one.id ? "known" : "busy"],
    ...(one.id && { url: requestHref(one.id) }),
  }));
  const closed = found.closed.map((one) => ({
    start: one.start_date,
    end: one.end_date,
    display: "background",
    className: classes.closed,
  }));
  return [...bookings, ...closed];
}

export default function WeekTab({ room }: { room: Room }) {
  const { t } = useTranslation("rooms");
  const dates = useDates();
  const [, navigate] = useLocation();
  const narrow = useMediaQuery("(max-width: 48em)", false, { getInitialValueInEffect: false });
  const calendar = useRef<FullCalendar>(null);
  const [title, setTitle] = useState("");
  const [shown, setShown] = useState<{ after: string; before: string } | null>(null);
  const [wanted, setWanted] = useState<Period | null>(null);
  const availability = useAvailability(room, shown);
  const blocks = useBlocks(availability.data);

  const isFree = ({ start, end }: DateSpanApi) =>
    start.getTime() > Date.now() &&
    (availability.data?.free ?? []).some(
      (free) => new Date(free.start_date) <= start && end <= new Date(free.end_date),
    );

  return (
    <>
      <Group gap="xs">
        <Button variant="default" size="xs" onClick={() => calendar.current?.getApi().today()}>
          {t("week.today")}
        </Button>
        <IconButton
          icon={ChevronLeft}
          label={t("week.earlier")}
          onClick={() => calendar.current?.getApi().prev()}
        />
        <IconButton
          icon={ChevronRight}
          label={t("week.later")}
          onClick={() => calendar.current?.getApi().next()}
        />
        <Text fw={600} aria-live="polite">
          {title}
        </Text>
        <Text c="dimmed" size="sm" ms={narrow ? 0 : "auto"}>
          {t(narrow ? "week.holdHint" : "week.dragHint")}
        </Text>
      </Group>
      {availability.error && <ErrorState error={availability.error} retry={availability.refetch} />}
      <div className={classes.week} aria-busy={availability.isPending}>
        <FullCalendar
          key={String(narrow)}
          ref={calendar}
          plugins={PLUGINS}
          views={VIEWS}
          initialView={narrow ? "threeDays" : "timeGridWeek"}
          locales={LOCALES}
          locale={dates.locale}
          timeZone={dates.zone}
          headerToolbar={false}
          height="100%"
          allDaySlot={false}
          dayHeaderFormat={{ weekday: "short", day: "numeric" }}
          scrollTime="07:45"
          scrollTimeReset={false}
          slotEventOverlap={false}
          nowIndicator
          events={blocks}
          selectable
          selectMirror
          selectLongPressDelay={300}
          selectAllow={isFree}
          select={({ start, end, view }) => {
            view.calendar.unselect();
            setWanted({ start_date: instant(start), end_date: instant(end) });
          }}
          eventClick={({ event, jsEvent }) => {
            jsEvent.preventDefault();
            if (event.url) navigate(event.url);
          }}
          datesSet={({ start, end, view }) => {
            setTitle(view.title);
            setShown({ after: instant(start), before: instant(end) });
          }}
          viewDidMount={({ el }) => {
            // The keyboard must be able to scroll the hours.
            el.querySelector(".fc-scroller-liquid-absolute")?.setAttribute("tabindex", "0");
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
