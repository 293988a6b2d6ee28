import type { EventInput } from "@fullcalendar/core";
import { useMemo, useState } from "react";
import { useTranslation } from "react-i18next";
import { useLocation } from "wouter";
import { theNextHour } from "../../calendar/event/draft";
import { NewEventDialog } from "../../calendar/event/EventDialogs";
import classes from "../../calendar/grid/Calendar.module.css";
import { Grid, gridEvent } from "../../calendar/grid/Grid";
import { Toolbar } from "../../calendar/grid/Toolbar";
import { useCalendarView } from "../../calendar/grid/useCalendarView";
import { PageHeader } from "../../core/layout/Page";
import type { TopicProps } from "../../core/plugins/slots";
import { useDates } from "../../core/time/dates";
import { SubscribeButton } from "../feeds/SubscribeButton";
import { type AgendaItem, useAgenda } from "./agenda";
import { NewEventMenu } from "./NewEventMenu";

/** Everything on the reader's agenda. Each entry leads to where it can be changed. */
export default function MyCalendarPage() {
  const { t } = useTranslation(["planning", "calendar"]);
  const [, navigate] = useLocation();
  const view = useCalendarView();
  const query = useAgenda(view.window);
  const { zone } = useDates();
  const [planningIn, setPlanningIn] = useState<TopicProps>();

  const events = useMemo(() => {
    function drawn({ kind, event, name, booking, time, end_time, link }: AgendaItem): EventInput {
      if (event) return { ...gridEvent(event), url: link };
      const entry = { start: time, end: end_time, url: link, classNames: [classes[kind] ?? ""] };
      if (!booking) return { ...entry, title: t("agenda.dueTitle", { name }) };
      const title = `${name} · ${booking.room_friendly}`;
      return {
        ...entry,
        title: booking.status === "pending" ? t("agenda.pending", { title }) : title,
      };
    }
    return query.data?.map(drawn) ?? [];
  }, [query.data, t]);

  return (
    <>
      <PageHeader title={t("calendar:title")} description={t("agenda.about")} />
      <div className={classes.frame}>
        <Toolbar view={view} loading={query.isPending || query.isPlaceholderData}>
          <NewEventMenu onChoose={setPlanningIn} />
          <SubscribeButton feed={{ kind: "person" }} />
        </Toolbar>
        <Grid
          view={view}
          query={query}
          events={events}
          eventClick={({ event, jsEvent }) => {
            if (jsEvent.ctrlKey || jsEvent.metaKey) return;
            jsEvent.preventDefault();
            navigate(event.url);
          }}
        />
      </div>
      {planningIn && (
        <NewEventDialog
          {...planningIn}
          stretch={theNextHour(zone)}
          onClose={() => setPlanningIn(undefined)}
          onSaved={(event) => {
            setPlanningIn(undefined);
            view.reveal(event.start_day ?? event.time);
          }}
        />
      )}
    </>
  );
}
