import { Badge } from "@mantine/core";
import { useTranslation } from "react-i18next";
import type { Status } from "./queries";

const COLORS: Record<Status, string> = {
  pending: "orange",
  need_tcard: "blue",
  completed: "teal",
  denied: "red",
  cancelled: "gray",
};

export const STATUSES = Object.keys(COLORS) as Status[];

export function StatusBadge({ status, waitlisted }: { status: Status; waitlisted?: boolean }) {
  const { t } = useTranslation("rooms");
  return (
    <Badge color={waitlisted ? "grape" : COLORS[status]} miw="fit-content">
      {t(waitlisted ? "waitlist.on" : `status.${status}`)}
    </Badge>
  );
}
