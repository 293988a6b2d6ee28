import { useDocumentTitle, useHash } from "@mantine/hooks";
import { useQuery } from "@tanstack/react-query";
import { QRCodeSVG } from "qrcode.react";
import { useTranslation } from "react-i18next";
import { api, body } from "../../core/api/client";
import type { Schemas } from "../../core/api/types";
import { useDates } from "../../core/time/dates";
import { Loaded } from "../../core/ui/states";
import { useRoomName } from "../queries";
import classes from "./DoorPage.module.css";

const REFRESH_MS = 20_000;

function Door({ door, offline }: { door: Schemas["DoorView"]; offline: boolean }) {
  const { t } = useTranslation("rooms");
  const dates = useDates(door.time_zone);
  useDocumentTitle(door.friendly_name);
  const { now, next, check_in } = door;
  const state = now ? "busy" : door.closed ? "closed" : "free";
  const names = ({ title, group_name }: Schemas["DoorBookingView"]) =>
    title && <p>{`${title} · ${group_name}`}</p>;
  const until = (time: string) =>
    dates.dayKey(time) === dates.dayKey(door.time) ? dates.time(time) : dates.dateTime(time);
  return (
    <div className={classes.door} data-state={offline ? "closed" : state}>
      <header>
        <h1>
          {door.friendly_name} <small>{door.room}</small>
        </h1>
        <time dateTime={door.time}>{dates.time(door.time)}</time>
      </header>
      <section className={classes.now} aria-live="polite">
        <h2>{t(`door.${state}`)}</h2>
        {now && names(now)}
        {now && <p>{t("door.until", { time: until(now.end_date) })}</p>}
        {offline && <p role="alert">{t("door.offline", { time: dates.dateTime(door.time) })}</p>}
      </section>
      {check_in && (
        <section className={classes.checkIn}>
          <QRCodeSVG
            value={location.origin + check_in.path}
            marginSize={3}
            role="img"
            title={t("checkIn.action")}
          />
          <p>{t("checkIn.scan", { time: dates.time(check_in.deadline) })}</p>
        </section>
      )}
      <section className={classes.next}>
        <h2>{t("door.next")}</h2>
        {next && names(next)}
        <p>{next ? dates.range(next.start_date, next.end_date) : t("door.nothing")}</p>
      </section>
    </div>
  );
}

export default function DoorPage() {
  const room = useRoomName();
  // The key is in the fragment, which a browser sends to no one.
  const key = useHash({ getInitialValueInEffect: false })[0].slice(1);
  const door = useQuery({
    queryKey: ["door", room, key],
    queryFn: () =>
      body(api.GET("/rooms/{room}/door", { params: { path: { room }, query: { key } } })),
    // Nobody touches a door display, so it must not slow down when idle.
    refetchInterval: REFRESH_MS,
    refetchOnWindowFocus: "always",
    networkMode: "always",
  });
  return (
    <main>
      <Loaded query={door}>{(data) => <Door door={data} offline={door.isError} />}</Loaded>
    </main>
  );
}
