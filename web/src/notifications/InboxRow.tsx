import { Text } from "@mantine/core";
import { Check } from "lucide-react";
import { useTranslation } from "react-i18next";
import { Link } from "wouter";
import { api, body } from "../api/client";
import type { Schemas } from "../api/types";
import { useAction } from "../api/useAction";
import { IconButton } from "../ui/IconButton";
import { Time } from "../ui/Time";
import classes from "./InboxRow.module.css";
import { NOTIFICATIONS } from "./queries";

export function InboxRow({ entry }: { entry: Schemas["NotificationView"] }) {
  const { t } = useTranslation("notifications");
  const read = useAction({
    run: () => body(api.POST("/notifications/{id}/read", { params: { path: { id: entry.id } } })),
    refresh: [NOTIFICATIONS],
  });
  return (
    <li className={classes.row} data-unread={!entry.read}>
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
        <Text size="xs" c="dimmed" mt={2}>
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
