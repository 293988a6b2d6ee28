import { Badge } from "@mantine/core";
import { useTranslation } from "react-i18next";
import type { Schemas } from "../api/types";

const COLORS = {
  pending: "yellow",
  need_tcard: "cyan",
  completed: "teal",
  denied: "red",
  cancelled: "gray",
};

export function BookingBadge({ status }: Pick<Schemas["TiedBookingView"], "status">) {
  const { t } = useTranslation("calendar");
  return <Badge color={COLORS[status]}>{t(`booking.${status}`)}</Badge>;
}
