import { ActionIcon, Button } from "@mantine/core";
import { Bell, Settings } from "lucide-react";
import { useTranslation } from "react-i18next";
import { Link } from "wouter";
import { api, body } from "../../core/api/client";
import { useAction } from "../../core/api/useAction";
import { Page } from "../../core/layout/Page";
import { Rows } from "../../core/layout/Section";
import { Empty, Loaded, LoadMore } from "../../core/ui/states";
import PushOffer from "../push/PushOffer";
import { NOTIFICATIONS, useBell, useInbox } from "../queries";
import { InboxRow } from "./InboxRow";

export default function InboxPage() {
  const { t } = useTranslation("notifications");
  const inbox = useInbox();
  const bell = useBell().data;

  const readAll = useAction({
    run: () => body(api.POST("/notifications/read", { body: { id: inbox.data?.[0]?.id } })),
    refresh: [NOTIFICATIONS],
  });
  const anyUnread = Boolean(bell?.unread) || inbox.data?.some((entry) => !entry.read);
  const actions = (
    <>
      {anyUnread && (
        <Button
          variant="default"
          size="xs"
          loading={readAll.isPending}
          onClick={() => readAll.mutate()}
        >
          {t("inbox.readAll")}
        </Button>
      )}
      <ActionIcon
        component={Link}
        href="/account/notifications"
        aria-label={t("inbox.settings")}
        title={t("inbox.settings")}
      >
        <Settings size={17} />
      </ActionIcon>
    </>
  );
  const empty = (
    <Empty icon={Bell} title={t("inbox.empty")}>
      {t("inbox.emptyHint")}
    </Empty>
  );
  return (
    <Page title={t("title")} width="narrow" actions={actions}>
      <PushOffer />
      <Loaded query={inbox} empty={empty}>
        {(entries) => (
          <Rows>
            {entries.map((entry) => (
              <InboxRow key={entry.id} entry={entry} />
            ))}
          </Rows>
        )}
      </Loaded>
      <LoadMore query={inbox} />
    </Page>
  );
}
