import { Anchor, Button } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { Link, useSearchParams } from "wouter";
import { api, body } from "../../core/api/client";
import { useAction } from "../../core/api/useAction";
import { CardPage } from "../../core/layout/CardPage";
import { type EventType, isEventType } from "../events";

/** It asks first, because mail scanners open every link. */
export default function UnsubscribePage() {
  const { t } = useTranslation("notifications");
  const [search] = useSearchParams();
  const [type, token] = [search.get("type") ?? "", search.get("token")];
  const stop = useAction({
    run: (query: { type: EventType; token: string; all: boolean }) =>
      body(api.POST("/unsubscribe", { params: { query } })),
  });
  const footer = (
    <Anchor component={Link} href="/account/notifications" size="sm">
      {t("unsubscribe.settings")}
    </Anchor>
  );

  if (!token || !isEventType(type)) {
    return (
      <CardPage
        title={t("unsubscribe.broken")}
        description={t("unsubscribe.brokenHint")}
        footer={footer}
      />
    );
  }
  const event = t(`events.${type}`);
  if (stop.isSuccess) {
    const done = stop.variables.all
      ? t("unsubscribe.doneAll")
      : t("unsubscribe.doneOne", { event });
    return <CardPage title={t("unsubscribe.done")} description={done} footer={footer} />;
  }
  return (
    <CardPage
      title={t("unsubscribe.title")}
      description={t("unsubscribe.question", { event })}
      footer={footer}
    >
      <Button disabled={stop.isPending} onClick={() => stop.mutate({ type, token, all: false })}>
        {t("unsubscribe.one")}
      </Button>
      <Button
        variant="default"
        disabled={stop.isPending}
        onClick={() => stop.mutate({ type, token, all: true })}
      >
        {t("unsubscribe.all")}
      </Button>
    </CardPage>
  );
}
