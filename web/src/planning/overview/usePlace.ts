import { useTranslation } from "react-i18next";
import type { AgendaItem } from "../agenda/agenda";

/** Its room, while that may still be had, or else the place that its author wrote. */
export function usePlace({ booking, event, personal }: AgendaItem): string | undefined {
  const { t } = useTranslation("home");
  if (!booking || booking.status === "denied" || booking.status === "cancelled") {
    return (event ?? personal)?.location;
  }
  const room = booking.room_friendly;
  return event && booking.status === "pending" ? t("agenda.pending", { room }) : room;
}
