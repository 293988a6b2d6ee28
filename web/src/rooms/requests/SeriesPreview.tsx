import { Badge, Checkbox, Group, Paper, Text } from "@mantine/core";
import { skipToken, useQuery } from "@tanstack/react-query";
import { useTranslation } from "react-i18next";
import { api, body } from "../../core/api/client";
import { messageOf } from "../../core/api/errors";
import type { Schemas } from "../../core/api/types";
import { useDates } from "../../core/time/dates";

const PROBLEMS = [
  "slot_taken",
  "room_closed",
  "outside_opening_hours",
  "too_far_ahead",
  "event_has_booking",
] as const;
export const MOST_WEEKS = 52;

/** The dates that a request would have, each with what stands in its way. */
export function useSeriesPreview(wanted: Schemas["PreviewedTimes"] | null) {
  return useQuery({
    queryKey: ["rooms-preview", wanted],
    queryFn: wanted?.room ? () => body(api.POST("/requests/preview", { body: wanted })) : skipToken,
    gcTime: 0,
  });
}

type Preview = ReturnType<typeof useSeriesPreview>;

/** The weeks to leave out. With none left there are none, so that the server's refusal says why. */
export function weeksToSkip(weeks: Preview["data"] = [], waitlist: boolean): number[] {
  const blocked = weeks.filter(({ code }) => code && !(waitlist && code === "slot_taken"));
  return blocked.length < weeks.length ? blocked.map(({ week }) => week) : [];
}

interface Props {
  preview: Preview;
  waitlist: boolean;
  onWaitlist: (waitlist: boolean) => void;
  /** The dates are an event's, and take place whether or not they get the room. */
  ofEvent: boolean;
  /** A refusal beside it says what is wrong already. */
  refused?: boolean;
}

type WeeksProps = Pick<Props, "waitlist" | "ofEvent"> & { weeks: Schemas["ProspectView"][] };

function Weeks({ weeks, waitlist, ofEvent }: WeeksProps) {
  const { t } = useTranslation("rooms");
  const dates = useDates();
  const clashing = weeks.filter(({ code }) => code);
  const leftOut = clashing.filter(({ code }) => !(waitlist && code === "slot_taken"));
  return (
    <div>
      <Text size="sm" fw={500} mb={4} role="status">
        {leftOut.length > 0 &&
          t(ofEvent ? "series.roomless" : "series.leftOut", { count: leftOut.length })}
        {clashing.length === 0 && t("series.allFree")}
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
        {[...clashing, ...weeks.filter(({ code }) => !code)].map((one) => {
          const problem = PROBLEMS.find((known) => known === one.code);
          return (
            <Group key={one.week} component="li" justify="space-between" gap={4} py={3}>
              <Text size="sm" td={!ofEvent && leftOut.includes(one) ? "line-through" : undefined}>
                {dates.range(one.start_date, one.end_date)}
              </Text>
              <Badge color={one.code ? "red" : "teal"}>
                {problem ? t(`series.${problem}`) : (one.message ?? t("series.free"))}
              </Badge>
            </Group>
          );
        })}
      </Paper>
      {weeks.length === MOST_WEEKS && (
        <Text size="xs" c="dimmed" mt={4}>
          {t("series.atMost", { count: MOST_WEEKS })}
        </Text>
      )}
    </div>
  );
}

/** Clashes come first, and where the room is taken there is the waitlist. */
export function SeriesPreview({ preview, waitlist, onWaitlist, ofEvent, refused }: Props) {
  const { t } = useTranslation("rooms");
  const weeks = preview.data ?? [];
  const problem = preview.error
    ? messageOf(preview.error)
    : weeks.length === 1 && weeks[0]?.message;
  return (
    <>
      {problem && !refused && (
        <Text role="status" size="sm" c="red">
          {problem}
        </Text>
      )}
      {weeks.length > 1 && <Weeks {...{ weeks, waitlist, ofEvent }} />}
      {weeks.some(({ code }) => code === "slot_taken") && (
        <Checkbox
          label={t("waitlist.join")}
          description={t("waitlist.joinHint")}
          checked={waitlist}
          onChange={({ currentTarget }) => onWaitlist(currentTarget.checked)}
        />
      )}
    </>
  );
}
