import type { TFunction } from "i18next";
import { memo, type ReactNode } from "react";
import { useTranslation } from "react-i18next";
import { Link } from "wouter";
import type { Schemas } from "../../core/api/types";
import { useDates } from "../../core/time/dates";
import { type Room, requestHref, roomHref } from "../queries";
import { useRoomSummary } from "../room/RoomFacts";
import type { Day } from "./day";
import classes from "./RoomGrid.module.css";

interface BlockProps {
  booking: Schemas["OccupancyView"];
  day: Day;
  /** From the lane, so that a thousand blocks do not each subscribe to the session. */
  t: TFunction<"rooms">;
  dates: ReturnType<typeof useDates>;
}

function Block({ booking, day, t, dates }: BlockProps) {
  const { id, title, status, waitlisted, start_date, end_date } = booking;
  const state = status && t(waitlisted ? "waitlist.on" : `status.${status}`);
  const words = [title ?? t("week.busy"), state, dates.range(start_date, end_date)];
  const props = {
    className: classes.block,
    style: day.place(booking),
    title: words.filter(Boolean).join(" · "),
    children: words[0],
  };
  if (waitlisted)
    return <span className={classes.waiting} style={props.style} title={props.title} />;
  if (!id) return <span {...props} />;
  return (
    <Link
      {...props}
      href={requestHref(id)}
      draggable={false}
      data-state={status === "pending" ? "pending" : "held"}
    />
  );
}

interface Props {
  room: Room;
  row: number;
  day: Day;
  found: Schemas["AvailabilityView"] | undefined;
  children: ReactNode;
}

/** One room's day. It is a few elements, and only the lane that is dragged in is drawn again. */
export const Lane = memo(function Lane({ room, row, day, found, children }: Props) {
  const { t } = useTranslation("rooms");
  const dates = useDates();
  const summary = useRoomSummary()(room);
  return (
    <div className={classes.row}>
      <Link href={roomHref(room.room_name)} className={classes.name} title={summary}>
        <strong>{room.friendly_name}</strong>
        <small>{summary}</small>
      </Link>
      <div className={classes.lane} data-row={row}>
        {found?.free.map((free) => (
          <span key={free.start_date} className={classes.free} style={day.place(free)} />
        ))}
        {[...(found?.pending ?? []), ...(found?.busy ?? [])].map((booking) => (
          <Block key={booking.id ?? booking.start_date} {...{ booking, day, t, dates }} />
        ))}
        {children}
      </div>
    </div>
  );
});
