import { Button } from "@mantine/core";
import { Bell, CheckCheck, Settings } from "lucide-react";
import { useEffect } from "react";
import { useTranslation } from "react-i18next";
import { Link } from "wouter";
import { api, body } from "../../core/api/client";
import { usePagedList } from "../../core/api/paging";
import { useAction } from "../../core/api/useAction";
import { Page } from "../../core/layout/Page";
import { Rows } from "../../core/layout/Section";
import { Empty, Loaded, LoadMore } from "../../core/ui/states";
import PushOffer from "../push/PushOffer";
import { INBOX, NOTIFICATIONS, useBell } from "../queries";
import { InboxRow } from "./InboxRow";

export default function InboxPage() {
  const { t } = useTranslation("notifications");
  const inbox = usePagedList(INBOX, () =>
    api.GET("/notifications", { params: { query: { limit: 30 } } }),
  );
  // The bell's cheap poll says when the list is worth reading again.
  const bell = useBell().data;
  const unseen = inbox.data && bell?.newest !== inbox.data[0]?.id ? bell?.newest : null;
  const { refetch } = inbox;
  useEffect(() => {
    if (unseen) refetch();
  }, [unseen, refetch]);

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
          leftSection={<CheckCheck size={15} />}
          loading={readAll.isPending}
          onClick={() => readAll.mutate()}
        >
          {t("inbox.readAll")}
        </Button>
      )}
      <Button
        component={Link}
        href="/account/notifications"
        variant="default"
        size="xs"
        leftSection={<Settings size={15} />}
      >
        {t("inbox.settings")}
      </Button>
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
