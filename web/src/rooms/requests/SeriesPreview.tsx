import { Badge, Group, Paper, Text } from "@mantine/core";
import { useQuery } from "@tanstack/react-query";
import { useTranslation } from "react-i18next";
import { api, body } from "../../core/api/client";
import { messageOf } from "../../core/api/errors";
import { useDates } from "../../core/time/dates";
import { Loading } from "../../core/ui/states";
import type { Period } from "../queries";

const PROBLEMS = ["slot_taken", "room_closed", "outside_opening_hours", "too_far_ahead"] as const;

/** Enabled once there is a room, a time and more than one week. */
export function useSeriesPreview(wanted: (Period & { room: string; weeks: number }) | null) {
  const { room = "", start_date = "", end_date = "", weeks = 1 } = wanted ?? {};
  const times = { room, start_date, end_date, weeks };
  return useQuery({
    queryKey: ["rooms-preview", times],
    queryFn: () => body(api.POST("/requests/preview", { body: times })),
    enabled: Boolean(room) && weeks > 1,
    gcTime: 0,
  });
}

export function SeriesPreview({ preview }: { preview: ReturnType<typeof useSeriesPreview> }) {
  const { t } = useTranslation("rooms");
  const dates = useDates();
  if (preview.error) {
    return (
      <Text role="alert" size="sm" c="red">
        {messageOf(preview.error)}
      </Text>
    );
  }
  if (!preview.data) return <Loading />;
  const blocked = preview.data.filter(({ code }) => code).length;
  return (
    <div>
      <Text size="sm" fw={500} mb={4} role="status">
        {blocked ? t("series.leftOut", { count: blocked }) : t("series.allFree")}
      </Text>
      <Paper
        withBorder
        component="ul"
        m={0}
        px="sm"
        py={4}
        mah={190}
        tabIndex={0}
        style={{ overflowY: "auto" }}
      >
        {preview.data.map(({ week, start_date, end_date, code, message }) => {
          const problem = PROBLEMS.find((known) => known === code);
          return (
            <Group key={week} component="li" justify="space-between" gap={4} py={3}>
              <Text size="sm" td={code ? "line-through" : undefined}>
                {dates.range(start_date, end_date)}
              </Text>
              <Badge color={code ? "red" : "teal"}>
                {problem ? t(`series.${problem}`) : (message ?? t("series.free"))}
              </Badge>
            </Group>
          );
        })}
      </Paper>
    </div>
  );
}
