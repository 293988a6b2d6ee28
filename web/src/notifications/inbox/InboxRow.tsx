import { Text } from "@mantine/core";
import { Check } from "lucide-react";
import { useTranslation } from "react-i18next";
import { Link } from "wouter";
import { api, body } from "../../core/api/client";
import type { Schemas } from "../../core/api/types";
import { useAction } from "../../core/api/useAction";
import { Time } from "../../core/time/Time";
import { IconButton } from "../../core/ui/IconButton";
import { NOTIFICATIONS } from "../queries";
import classes from "./InboxRow.module.css";
import { KindTile } from "./KindTile";

export function InboxRow({ entry }: { entry: Schemas["NotificationView"] }) {
  const { t } = useTranslation("notifications");
  const read = useAction({
    run: () => body(api.POST("/notifications/{id}/read", { params: { path: { id: entry.id } } })),
    refresh: [NOTIFICATIONS],
  });
  return (
    <li className={classes.row} data-unread={!entry.read}>
      <KindTile type={entry.type} />
      <div className={classes.text}>
        <Link
          href={entry.link}
          className={classes.title}
          onClick={() => entry.read || read.mutate()}
        >
          {entry.title}
        </Link>
        {entry.body && (
          <Text size="sm" lineClamp={4} className={classes.body} dir="auto">
            {entry.body}
          </Text>
        )}
        <Text size="xs" c="dimmed" className={classes.time}>
          <Time at={entry.time} as="relative" />
        </Text>
      </div>
      {!entry.read && (
        <IconButton
          icon={Check}
          label={t("inbox.read")}
          loading={read.isPending}
          onClick={() => read.mutate()}
        />
      )}
    </li>
  );
}
