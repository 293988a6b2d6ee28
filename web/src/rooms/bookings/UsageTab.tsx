import { Group, NativeSelect, SegmentedControl } from "@mantine/core";
import { ChartNoAxesColumn } from "lucide-react";
import { DateTime } from "luxon";
import { useMemo, useState } from "react";
import { useTranslation } from "react-i18next";
import type { Schemas } from "../../core/api/types";
import { Section } from "../../core/layout/Section";
import { Slot } from "../../core/plugins/Slot";
import { useDates } from "../../core/time/dates";
import { Empty, Loaded } from "../../core/ui/states";
import { useUsage } from "../queries";
import classes from "./UsageTab.module.css";

type Measure = "minutes" | "no_shows";

const MEASURES: Measure[] = ["minutes", "no_shows"];
const SPANS = [-7, -30, -90, -365, 30];
const OFFICE_HOURS = [8, 17];

/** A heat map that is also a table: every cell has its number. */
function HeatMap({ rooms, measure }: { rooms: Schemas["RoomUsageView"][]; measure: Measure }) {
  const { t } = useTranslation("rooms");
  const { locale } = useDates();
  const number = new Intl.NumberFormat(locale, { maximumFractionDigits: 1 });
  const shown = (value: number) => number.format(measure === "minutes" ? value / 60 : value);
  const cells = rooms.flatMap(({ hours }) => hours);
  const used = [...OFFICE_HOURS, ...cells.map(({ hour }) => hour)];
  const [first, last] = [Math.min(...used), Math.max(...used)];
  const columns = Array.from({ length: last - first + 1 }, (_, at) => first + at);
  const most = Math.max(1, ...cells.map((cell) => cell[measure]));
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it
    <section className={classes.scroller} tabIndex={0} aria-label={t(`usage.${measure}`)}>
      <table className={classes.map} data-measure={measure}>
        <thead>
          <tr>
            <th scope="col">{t("room.one")}</th>
            {columns.map((hour) => (
              <th key={hour} scope="col">
                {hour}
              </th>
            ))}
            <th scope="col">{t("usage.total")}</th>
          </tr>
        </thead>
        <tbody>
          {rooms.map(({ room, room_friendly, hours }) => (
            <tr key={room}>
              <th scope="row" title={room}>
                {room_friendly}
              </th>
              {columns.map((hour) => {
                const value = hours.find((one) => one.hour === hour)?.[measure] ?? 0;
                const background = `color-mix(in srgb, var(--heat) ${(value / most) * 55}%, var(--app-hover))`;
                return (
                  <td key={hour} style={{ background }}>
                    {value > 0 && shown(value)}
                  </td>
                );
              })}
              <td>{shown(hours.reduce((sum, one) => sum + one[measure], 0))}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </section>
  );
}

export function UsageTab() {
  const { t } = useTranslation("rooms");
  const { zone } = useDates();
  const [days, setDays] = useState(-30);
  const [measure, setMeasure] = useState<Measure>("minutes");
  const window = useMemo(() => {
    const tonight = DateTime.now().setZone(zone).startOf("day").plus({ days: 1 });
    const edge = (offset: number) => tonight.plus({ days: offset }).toJSDate().toISOString();
    return { after: edge(Math.min(days, 0)), before: edge(Math.max(days, 0)) };
  }, [days, zone]);
  const usage = useUsage(window);
  const download = <Slot name="roomUsage.actions" props={{ window }} />;
  return (
    <Section title={t("usage.heading")} description={t("usage.hint")} actions={download}>
      <Group gap="sm">
        <NativeSelect
          aria-label={t("request.when")}
          data={SPANS.map((span) => ({
            value: String(span),
            label: t(span < 0 ? "usage.last" : "usage.next", { days: Math.abs(span) }),
          }))}
          value={days}
          onChange={({ currentTarget }) => setDays(Number(currentTarget.value))}
        />
        <SegmentedControl
          aria-label={t("search.view")}
          data={MEASURES.map((value) => ({ value, label: t(`usage.${value}`) }))}
          value={measure}
          onChange={(value) => setMeasure(value as Measure)}
        />
      </Group>
      <Loaded query={usage}>
        {({ rooms }) =>
          rooms.some(({ hours }) => hours.length > 0) ? (
            <HeatMap rooms={rooms} measure={measure} />
          ) : (
            <Empty icon={ChartNoAxesColumn} title={t("usage.none")} />
          )
        }
      </Loaded>
    </Section>
  );
}
