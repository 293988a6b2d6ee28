import { Badge, Button } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { api } from "../../../core/api/client";
import { usePagedList } from "../../../core/api/paging";
import { useAction } from "../../../core/api/useAction";
import { Row, Rows, Section } from "../../../core/layout/Section";
import { useLive } from "../../../core/live/useLive";
import { useDates } from "../../../core/time/dates";
import { Loaded, LoadMore } from "../../../core/ui/states";
import { deviceOf } from "../deviceOf";
import { type AccountProps, ofAccount } from "../queries";

export function SessionsSection({ account }: AccountProps) {
  const { t } = useTranslation("account");
  const dates = useDates();
  const { username } = account;
  const key = ["account", username, "sessions"];
  const sessions = usePagedList(
    key,
    () => api.GET("/accounts/{username}/sessions", { params: ofAccount(account) }),
    useLive(["me/sessions"]),
  );
  const end = useAction({
    run: (id: string) =>
      api.DELETE("/accounts/{username}/sessions/{id}", { params: { path: { username, id } } }),
    refresh: [key],
  });
  return (
    <Section title={t("sessions.title")} description={t("sessions.hint")}>
      <Loaded query={sessions}>
        {(all) => (
          <Rows>
            {all.map(({ id, user_agent, started, expires, remembered, current }) => (
              <Row
                key={id}
                title={deviceOf(user_agent) || t("sessions.unknown")}
                detail={[
                  t("sessions.since", { time: dates.dateTime(started) }),
                  remembered
                    ? t("sessions.kept")
                    : t("sessions.until", { time: dates.dateTime(expires) }),
                ].join(" · ")}
              >
                {current ? (
                  <Badge>{t("sessions.current")}</Badge>
                ) : (
                  <Button size="xs" variant="default" onClick={() => end.mutate(id)}>
                    {t("sessions.end")}
                  </Button>
                )}
              </Row>
            ))}
          </Rows>
        )}
      </Loaded>
      <LoadMore query={sessions} />
    </Section>
  );
}
