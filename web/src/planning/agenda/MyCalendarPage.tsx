import type { EventInput } from "@fullcalendar/core";
import { Box, Button, Popover } from "@mantine/core";
import { useMediaQuery } from "@mantine/hooks";
import { Layers } from "lucide-react";
import { useEffect, useMemo, useState } from "react";
import { useTranslation } from "react-i18next";
import { useLocation, useSearchParams } from "wouter";
import { theNextHour } from "../../calendar/event/draft";
import { NewEventDialog } from "../../calendar/event/EventDialogs";
import frame from "../../calendar/grid/Calendar.module.css";
import { Grid, gridEvent } from "../../calendar/grid/Grid";
import { Toolbar } from "../../calendar/grid/Toolbar";
import { useCalendarView } from "../../calendar/grid/useCalendarView";
import { PageHeader } from "../../core/layout/Page";
import type { TopicProps } from "../../core/plugins/slots";
import { useDates } from "../../core/time/dates";
import { SubscribeButton } from "../feeds/SubscribeButton";
import classes from "./Agenda.module.css";
import { type AgendaItem, useAgenda } from "./agenda";
import { NewEventMenu } from "./NewEventMenu";
import { SourceSwitches } from "./SourceSwitches";
import { type Source, sourceKey, useSources } from "./sources";
import { useOpenItem } from "./useOpenItem";

/** The entries of the sources that are switched on, each in its source's colour. */
function useEntries(items: AgendaItem[] | undefined, lists: Record<string, Source[]>) {
  const { t } = useTranslation("planning");
  return useMemo(() => {
    function plain({ id, event, name, booking, personal, time, end_time }: AgendaItem): EventInput {
      if (event) return gridEvent(event);
      const [start, end] = [personal?.start_day ?? time, personal?.end_day ?? end_time];
      const entry = { id, start, end, allDay: Boolean(personal?.start_day) };
      if (booking) return { ...entry, title: `${name} · ${booking.room_friendly}` };
      return { ...entry, title: personal ? name : t("agenda.dueTitle", { name }) };
    }

    const sources = new Map(
      Object.values(lists).flatMap((list) => list.map((one) => [one.key, one])),
    );
    return (items ?? []).flatMap((item): EventInput[] => {
      const source = sources.get(sourceKey(item));
      if (source?.shown === false) return [];
      const { title, classNames = [], ...entry } = plain(item);
      const pending = item.booking?.status === "pending";
      return [
        {
          ...entry,
          url: item.link,
          title: pending ? t("agenda.pending", { title }) : title,
          classNames: [classNames, source?.tint ?? [], (pending && classes.pending) || []].flat(),
          extendedProps: { ...entry.extendedProps, item },
        },
      ];
    });
  }, [items, lists, t]);
}

/** Everything on the reader's agenda. Events open in place, and the rest leads to its own page. */
export default function MyCalendarPage() {
  const { t } = useTranslation(["planning", "calendar"]);
  const [, navigate] = useLocation();
  const date = useSearchParams()[0].get("date");
  const view = useCalendarView();
  const query = useAgenda(view.window);
  const sources = useSources();
  const entries = useEntries(query.data, sources.lists);
  const { hrefOf, dialog } = useOpenItem(query.data);
  const { zone } = useDates();
  const wide = useMediaQuery("(min-width: 75em)", true, { getInitialValueInEffect: false });
  const [planningIn, setPlanningIn] = useState<TopicProps>();

  const { reveal } = view;
  useEffect(() => {
    // FullCalendar renders at once when it is turned, which React forbids during an effect.
    if (date) queueMicrotask(() => reveal(date));
  }, [date, reveal]);

  const switches = <SourceSwitches {...sources} />;
  const menu = (
    <Popover position="bottom-end" width={260} shadow="md" trapFocus returnFocus>
      <Popover.Target>
        <Button size="xs" variant="default" leftSection={<Layers size={15} />}>
          {t("agenda.sources.title")}
        </Button>
      </Popover.Target>
      <Popover.Dropdown>
        <Box mah="60dvh" p={2} style={{ overflowY: "auto" }}>
          {switches}
        </Box>
      </Popover.Dropdown>
    </Popover>
  );

  return (
    <>
      <PageHeader
        title={t("calendar:title")}
        description={t("agenda.about")}
        actions={!wide && menu}
      />
      <div className={classes.columns}>
        <div className={frame.frame}>
          <Toolbar view={view} loading={query.isPending || query.isPlaceholderData}>
            <NewEventMenu onChoose={setPlanningIn} />
            <SubscribeButton feed={{ kind: "person" }} />
          </Toolbar>
          <Grid
            view={view}
            query={query}
            events={entries}
            eventClick={({ event, jsEvent }) => {
              if (jsEvent.ctrlKey || jsEvent.metaKey) return;
              jsEvent.preventDefault();
              navigate(hrefOf(event.extendedProps.item));
            }}
          />
        </div>
        {wide && (
          <aside className={classes.sources} aria-label={t("agenda.sources.title")}>
            {switches}
          </aside>
        )}
      </div>
      {dialog}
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
