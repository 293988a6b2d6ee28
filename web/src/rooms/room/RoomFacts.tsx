import { Button } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { api } from "../../core/api/client";
import { useAction } from "../../core/api/useAction";
import { Section } from "../../core/layout/Section";
import { useMe } from "../../core/session/useSession";
import { useDates } from "../../core/time/dates";
import { Markdown } from "../../core/ui/Markdown";
import { Fact, Facts } from "../Facts";
import { AFFECTED, personPath, type Room, roomPath } from "../queries";
import { useWeekdays } from "./weekdays";

/** "DH2014 · 24 seats · Needs card access" */
export function useRoomSummary() {
  const { t } = useTranslation("rooms");
  return ({ room_name, capacity, needs_tcard, has_access, features }: Room) => {
    const seats = capacity && t("room.seats", { count: capacity });
    const card = needs_tcard && t(has_access ? "room.youHaveCard" : "room.needsCard");
    return [room_name, seats, ...features, card].filter(Boolean).join(" · ");
  };
}

function AskToApprove({ room }: { room: Room }) {
  const { t } = useTranslation("rooms");
  const { username } = useMe();
  const asked = room.approver_requests.length > 0;
  const toggle = useAction({
    run: () =>
      asked
        ? api.DELETE(
            "/rooms/{room}/approver-requests/{username}",
            personPath(room.room_name, username),
          )
        : api.POST("/rooms/{room}/approver-requests", roomPath(room)),
    refresh: AFFECTED,
    success: asked ? undefined : t("approvers.asked"),
  });
  return (
    <Button variant="default" size="xs" loading={toggle.isPending} onClick={() => toggle.mutate()}>
      {t(asked ? "approvers.withdraw" : "approvers.ask")}
    </Button>
  );
}

/** One line for each run of days that have the same hours: "Monday – Friday 08:00–22:00". */
function hoursByDays(room: Room, weekdays: ReturnType<typeof useWeekdays>): string[] {
  const runs: { first: string; last?: string; hours: string }[] = [];
  for (const { value, label } of weekdays) {
    const spans = room.opening_hours.filter(({ day }) => day === value);
    const hours = spans.map(({ opens, closes }) => `${opens}–${closes}`).join(", ");
    const run = runs.at(-1);
    if (run?.hours === hours) run.last = label;
    else runs.push({ first: label, hours });
  }
  return runs
    .filter(({ hours }) => hours)
    .map(({ first, last, hours }) => `${last ? `${first} – ${last}` : first} ${hours}`);
}

export function RoomFacts({ room }: { room: Room }) {
  const { t } = useTranslation("rooms");
  const dates = useDates();
  const weekdays = useWeekdays();
  const mayAsk = useMe().roles.includes("approver") && !room.can_decide;
  const closures = room.closed_periods.filter(({ end_date }) => Date.parse(end_date) > Date.now());
  const hours = hoursByDays(room, weekdays);
  return (
    <Section title={t("room.about")} actions={mayAsk && <AskToApprove room={room} />}>
      <Facts>
        <Fact label={t("rules.hours")}>
          {hours.map((line) => (
            <div key={line}>{line}</div>
          ))}
          {hours.length === 0 && t("rules.alwaysOpen")}
          {hours.length > 0 && room.time_zone !== dates.zone && `(${room.time_zone})`}
        </Fact>
        {closures.length > 0 && (
          <Fact label={t("rules.closed")}>
            {closures.map(({ start_date, end_date, reason }) => (
              <div key={start_date + end_date + reason}>
                {[dates.range(start_date, end_date), reason].filter(Boolean).join(" · ")}
              </div>
            ))}
          </Fact>
        )}
        {room.max_minutes && (
          <Fact label={t("rules.longest")}>
            {room.max_minutes % 60
              ? t("rules.minutes", { count: room.max_minutes })
              : t("rules.wholeHours", { count: room.max_minutes / 60 })}
          </Fact>
        )}
        {room.max_days_ahead && (
          <Fact label={t("rules.ahead")}>{t("rules.days", { count: room.max_days_ahead })}</Fact>
        )}
        {room.buffer_minutes > 0 && (
          <Fact label={t("rules.between")}>
            {t("rules.minutes", { count: room.buffer_minutes })}
          </Fact>
        )}
        {room.check_in_minutes && (
          <Fact label={t("checkIn.title")}>
            {t("checkIn.within", { count: room.check_in_minutes })}
          </Fact>
        )}
        <Fact label={t("approvers.title")}>
          {room.auto_approve
            ? t("rules.autoApproveHint")
            : room.approvers.map(({ name }) => name).join(", ") || t("approvers.admins")}
        </Fact>
        {room.house_rules && (
          <Fact label={t("rules.house")}>
            <Markdown text={room.house_rules} />
          </Fact>
        )}
      </Facts>
    </Section>
  );
}
