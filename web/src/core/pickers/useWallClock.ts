import { useState } from "react";
import { useTranslation } from "react-i18next";
import { browserZone, useDates } from "../time/dates";
import { clockAt, instantOf } from "./clocks";

/** An instant as the reader's wall clock shows it, for a field to edit. */
export function useWallClock(instant: string | null) {
  const { t } = useTranslation();
  const { zone } = useDates();
  // A time that a clock change skips stays as it was entered, beside its error.
  const [entered, setEntered] = useState("");
  const clock = instantOf(entered, zone) === instant ? entered : clockAt(instant, zone);
  return {
    clock,
    zone,
    /** Names the zone, unless it is the device's. */
    note: zone === browserZone ? undefined : t("inZone", { zone: zone.replaceAll("_", " ") }),
    /** The instant for a new clock. An unchanged one keeps its own, even in a repeated hour. */
    enter(to: string): string | null {
      setEntered(to);
      return to === clock ? instant : instantOf(to, zone);
    },
  };
}
