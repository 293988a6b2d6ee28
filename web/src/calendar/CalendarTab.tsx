import type { EventApi, EventInput } from "@fullcalendar/core";
import type { TFunction } from "i18next";
import { DateTime } from "luxon";
import { useMemo, useState } from "react";
import { useTranslation } from "react-i18next";
import { Slot } from "../core/plugins/Slot";
import type { TopicProps } from "../core/plugins/slots";
import { useDates } from "../core/time/dates";
import { AddButton } from "../core/ui/AddButton";
import { Guarded } from "../core/ui/Guarded";
import { useWhyNotPlan } from "./access";
import { anHourFrom, type Stretch, theNextHour } from "./event/draft";
import { EventDetails } from "./event/EventDetails";
import { EditEventDialog, NewEventDialog } from "./event/EventDialogs";
import { ScopeDialog } from "./event/ScopeDialog";
import { useEventActions } from "./event/useEventActions";
import { useLinkedEvent } from "./event/useLinkedEvent";
import classes from "./grid/Calendar.module.css";
import { Grid, gridEvent } from "./grid/Grid";
import { Toolbar } from "./grid/Toolbar";
import { useCalendarView } from "./grid/useCalendarView";
import { type CalendarEvent, useEvents } from "./queries";

type Dialog =
  | { kind: "details"; id: string }
  | { kind: "new"; stretch: Stretch }
  | { kind: "edit"; event: CalendarEvent };

const USUAL_HOUR = 10;

function aDayFrom(start: DateTime): Stretch {
  return { start, end: start.plus({ days: 1 }), allDay: true };
}

/** A room that is held needs no word. One that is still to be decided, or was refused, does. */
function withRoomState(event: CalendarEvent, t: TFunction<"calendar">): EventInput {
  const { booking } = event;
  const drawn = gridEvent(event);
  if (booking?.status === "denied")
    return { ...drawn, title: t("room.denied", { title: drawn.title }) };
  if (booking?.status !== "pending") return drawn;
  return {
    ...drawn,
    title: t(booking.waitlisted ? "room.waitlisted" : "room.pending", { title: drawn.title }),
    classNames: [drawn.classNames ?? [], classes.roomPending ?? []].flat(),
  };
}

export default function CalendarTab(place: TopicProps) {
  const { t } = useTranslation("calendar");
  const { zone } = useDates();
  const view = useCalendarView();
  const query = useEvents(place, view.window);
  const actions = useEventActions(place);
  const whyNot = useWhyNotPlan(place);
  const [dialog, setDialog] = useState<Dialog | null>(null);
  const drawn = useMemo(
    () => query.data?.map((event) => withRoomState(event, t)) ?? [],
    [query.data, t],
  );

  const close = () => setDialog(null);
  const find = (id: string) => query.data?.find((event) => event.id === id);
  const inZone = (time: Date) => DateTime.fromJSDate(time, { zone });
  const plan = (stretch: Stretch) => !whyNot && setDialog({ kind: "new", stretch });
  const opened = dialog?.kind === "details" && find(dialog.id);

  function saved(event: CalendarEvent) {
    close();
    view.reveal(event.start_day ?? event.time);
  }

  function open(event: CalendarEvent) {
    saved(event);
    setDialog({ kind: "details", id: event.id });
  }
  useLinkedEvent(place, open, view.reveal);

  function clicked(at: DateTime, allDay: boolean) {
    if (view.name === "month") plan(anHourFrom(at.set({ hour: USUAL_HOUR })));
    else plan(allDay ? aDayFrom(at) : anHourFrom(at));
  }

  function dragged({ event: moved, revert }: { event: EventApi; revert: () => void }) {
    const event = find(moved.id);
    if (!event || !moved.start) return revert();
    const start = inZone(moved.start);
    const end = moved.end && inZone(moved.end);
    // Between the all-day row and the hours, an event takes the usual length of its new kind.
    const usual = moved.allDay ? aDayFrom(start) : anHourFrom(start);
    const sameKind = moved.allDay === event.all_day;
    actions.move(event, sameKind ? { ...usual, end: end ?? start } : usual, revert);
  }

  return (
    <div className={classes.frame}>
      <Toolbar view={view} loading={query.isPending || query.isPlaceholderData}>
        <Guarded reason={whyNot}>
          <AddButton onClick={() => plan(theNextHour(zone))}>{t("event.new")}</AddButton>
        </Guarded>
        <Slot name="calendar.actions" props={{ ...place, onPlanned: open }} />
      </Toolbar>
      <Grid
        view={view}
        query={query}
        events={drawn}
        editable={!whyNot}
        selectable={!whyNot}
        selectMinDistance={5}
        longPressDelay={400}
        dateClick={({ date, allDay }) => clicked(inZone(date), allDay)}
        select={({ start, end, allDay }) =>
          plan({ start: inZone(start), end: inZone(end), allDay })
        }
        eventClick={({ event }) => setDialog({ kind: "details", id: event.id })}
        eventDrop={dragged}
        eventResize={dragged}
      />
      {opened && (
        <EventDetails
          {...place}
          event={opened}
          onClose={close}
          onEdit={() => setDialog({ kind: "edit", event: opened })}
          onDelete={() => {
            close();
            actions.remove(opened);
          }}
        />
      )}
      {dialog?.kind === "new" && (
        <NewEventDialog {...place} stretch={dialog.stretch} onClose={close} onSaved={saved} />
      )}
      {dialog?.kind === "edit" && (
        <EditEventDialog {...place} event={dialog.event} onClose={close} onSaved={saved} />
      )}
      {actions.question && <ScopeDialog {...actions.question} />}
    </div>
  );
}
