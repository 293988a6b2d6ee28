import { Button } from "@mantine/core";
import { MailCheck, X } from "lucide-react";
import { useTranslation } from "react-i18next";
import { api, body } from "../../core/api/client";
import { usePagedList } from "../../core/api/paging";
import type { Schemas } from "../../core/api/types";
import { useAction } from "../../core/api/useAction";
import { Row, Rows, Section } from "../../core/layout/Section";
import { useLive } from "../../core/live/useLive";
import { Time } from "../../core/time/Time";
import { IconButton } from "../../core/ui/IconButton";
import { Empty, Loaded, LoadMore } from "../../core/ui/states";
import { Problem } from "./TestControls";

const FAILURES = ["failed-deliveries"];
const REQUEUE_MS = 1500;

export default function FailuresTab() {
  const { t } = useTranslation("notifications");
  const failures = usePagedList(
    FAILURES,
    () => api.GET("/failed-deliveries"),
    useLive(["site/failed"], { gapMs: 1_000 }),
  );
  const retryAll = useAction({
    async run() {
      await api.POST("/failed-deliveries/retry");
      // A job empties the list, so reading it at once would show no change.
      await new Promise((resolve) => setTimeout(resolve, REQUEUE_MS));
    },
    refresh: [FAILURES],
    success: t("failures.queued"),
  });
  const actions = Boolean(failures.data?.length) && (
    <Button variant="default" loading={retryAll.isPending} onClick={() => retryAll.mutate()}>
      {t("failures.retryAll")}
    </Button>
  );
  return (
    <Section title={t("failures.title")} description={t("failures.hint")} actions={actions}>
      <Loaded query={failures} empty={<Empty icon={MailCheck} title={t("failures.empty")} />}>
        {(list) => (
          <Rows>
            {list.map((failure) => (
              <FailureRow key={failure.id} failure={failure} />
            ))}
          </Rows>
        )}
      </Loaded>
      <LoadMore query={failures} />
    </Section>
  );
}

function FailureRow({ failure }: { failure: Schemas["FailedDeliveryView"] }) {
  const { t } = useTranslation("notifications");
  const params = { path: { id: failure.id } };
  const retry = useAction({
    run: () => body(api.POST("/failed-deliveries/{id}/retry", { params })),
    refresh: [FAILURES],
    success: t("failures.queued"),
  });
  const dismiss = useAction({
    run: () => body(api.DELETE("/failed-deliveries/{id}", { params })),
    refresh: [FAILURES],
  });
  const detail = (
    <>
      <Problem>{failure.error}</Problem>
      <Time at={failure.failed_time} /> · {t("failures.attempts", { count: failure.attempts })}
    </>
  );
  return (
    <Row title={failure.summary} detail={detail}>
      <Button variant="default" size="xs" loading={retry.isPending} onClick={() => retry.mutate()}>
        {t("failures.retry")}
      </Button>
      <IconButton
        icon={X}
        label={t("failures.dismiss")}
        loading={dismiss.isPending}
        onClick={() => dismiss.mutate()}
      />
    </Row>
  );
}
