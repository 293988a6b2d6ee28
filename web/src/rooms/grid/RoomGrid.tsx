import { Button, Group, Loader, Stack, Text, VisuallyHidden } from "@mantine/core";
import { useMediaQuery } from "@mantine/hooks";
import { ChevronLeft, ChevronRight } from "lucide-react";
import { DateTime } from "luxon";
import { type CSSProperties, type ReactNode, useEffect, useId, useMemo, useState } from "react";
import { useTranslation } from "react-i18next";
import { messageOf } from "../../core/api/errors";
import { DayField } from "../../core/pickers/DayField";
import { useDates } from "../../core/time/dates";
import { IconButton } from "../../core/ui/IconButton";
import { type Period, type Room, useRoomGrid } from "../queries";
import { type Day, dayOf, soonestStart } from "./day";
import { Lane } from "./Lane";
import classes from "./RoomGrid.module.css";
import { type Selection, useSelection } from "./useSelection";

const MORNING = 16;

interface Props {
  rooms: Room[];
  empty: ReactNode;
  onAsk: (wanted: { room: string; period: Period }) => void;
}

const keepInSight = (element: HTMLElement | null) =>
  element?.scrollIntoView({ block: "nearest", inline: "nearest" });

function Lanes({
  rooms,
  day,
  query,
  onAsk,
}: Omit<Props, "empty"> & { day: Day; query: ReturnType<typeof useRoomGrid> }) {
  const { t } = useTranslation("rooms");
  const dates = useDates();
  const hint = useId();
  const byTouch = useMediaQuery("(pointer: coarse)");
  const byRoom = useMemo(() => new Map(query.data?.map((one) => [one.room, one])), [query.data]);
  const now = day.slotAt(Date.now());
  const soonest = day.slotAt(soonestStart());
  const first = Math.floor(soonest);
  const usual = Math.max(Math.ceil(now) % day.slots, MORNING);
  const periodOf = ({ anchor, head }: Selection) =>
    day.periodOf(Math.max(soonest, Math.min(anchor, head)), Math.max(anchor, head) + 1);
  const { selection, props } = useSelection(
    { rows: rooms.length, first, end: day.slots, usual },
    (chosen) => {
      const room = rooms[chosen.row]?.room_name;
      if (room) onAsk({ room, period: periodOf(chosen) });
    },
  );

  // biome-ignore lint/correctness/useExhaustiveDependencies: only once; after that the reader scrolls
  useEffect(() => {
    const grid = props.ref.current;
    const lane = grid?.querySelector("[data-row]");
    if (grid && lane) grid.scrollLeft = (lane.clientWidth * (usual - 1)) / day.slots;
  }, []);

  const room = selection && rooms[selection.row];
  const period = selection && periodOf(selection);
  const when = period && `${dates.time(period.start_date)} – ${dates.time(period.end_date)}`;
  const isFree = byRoom
    .get(room?.room_name ?? "")
    ?.free.some(
      ({ start_date, end_date }) =>
        period &&
        Date.parse(start_date) <= Date.parse(period.start_date) &&
        Date.parse(period.end_date) <= Date.parse(end_date),
    );
  const hours = Array.from({ length: Math.ceil(day.slots / 2) }, (_, hour) => day.timeOf(hour * 2));
  return (
    <>
      <div
        {...props}
        className={classes.grid}
        style={{ "--hours": day.slots / 2, "--past": now / day.slots } as CSSProperties}
        role="application"
        aria-label={t("grid.label")}
        aria-describedby={hint}
        // biome-ignore lint/a11y/noNoninteractiveTabindex: the arrow keys choose a slot in it
        tabIndex={0}
      >
        <div className={classes.hours} aria-hidden>
          <span className={classes.name} />
          {hours.map((time) => (
            <span key={time}>{dates.time(time)}</span>
          ))}
        </div>
        {rooms.map((one, row) => (
          <Lane
            key={one.room_name}
            room={one}
            row={row}
            day={day}
            found={byRoom.get(one.room_name)}
          >
            {one === room && period && (
              <span
                key={when}
                ref={keepInSight}
                className={classes.selection}
                style={day.place(period)}
                data-taken={!isFree || undefined}
              >
                <span>{when}</span>
              </span>
            )}
          </Lane>
        ))}
      </div>
      <Text id={hint} c="dimmed" size="sm">
        {t(byTouch ? "grid.touchHint" : "grid.hint")}
      </Text>
      <VisuallyHidden role="status">
        {room && [room.friendly_name, when, t(isFree ? "series.free" : "grid.notFree")].join(", ")}
      </VisuallyHidden>
    </>
  );
}

/** All rooms by hour, for one day in the reader's zone. */
export function RoomGrid({ empty, ...props }: Props) {
  const { t } = useTranslation(["calendar", "rooms", "common"]);
  const { zone, locale } = useDates();
  const today = () => DateTime.now().setZone(zone).startOf("day");
  const [midnight, setMidnight] = useState<DateTime>(today);
  const day = useMemo(() => dayOf(midnight), [midnight]);
  const query = useRoomGrid({ after: day.timeOf(0), before: day.timeOf(day.slots) });
  const turn = (days: number) => setMidnight(midnight.plus({ days }).startOf("day"));
  return (
    <Stack gap="xs">
      <Group gap={4}>
        <Button variant="default" size="xs" onClick={() => setMidnight(today())}>
          {t("view.today")}
        </Button>
        <IconButton icon={ChevronLeft} label={t("view.earlier")} onClick={() => turn(-1)} />
        <IconButton icon={ChevronRight} label={t("view.later")} onClick={() => turn(1)} />
        <DayField
          size="xs"
          aria-label={t("view.day")}
          value={midnight.toISODate() ?? ""}
          required
          w={150}
          onChange={(to) => setMidnight(DateTime.fromISO(to, { zone }))}
        />
        <VisuallyHidden aria-live="polite">
          {midnight.setLocale(locale).toLocaleString(DateTime.DATE_HUGE)}
        </VisuallyHidden>
        {query.isPending && <Loader size={14} role="status" aria-label={t("common:loading")} />}
      </Group>
      {query.error && (
        <Text role="alert" c="red" size="sm">
          {messageOf(query.error)}
        </Text>
      )}
      {props.rooms.length > 0 ? <Lanes {...props} day={day} query={query} /> : empty}
    </Stack>
  );
}
