import type { Schemas } from "../../core/api/types";
import { useDates } from "../../core/time/dates";

const DAYS: Schemas["OpeningHoursView"]["day"][] = [
  "monday",
  "tuesday",
  "wednesday",
  "thursday",
  "friday",
  "saturday",
  "sunday",
];

/** The API's weekdays with their names in the reader's language. */
export function useWeekdays() {
  const names = new Intl.DateTimeFormat(useDates().locale, { weekday: "long", timeZone: "UTC" });
  // 2024 began on a Monday.
  return DAYS.map((value, at) => ({ value, label: names.format(Date.UTC(2024, 0, 1 + at)) }));
}
