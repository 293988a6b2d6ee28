import { Anchor, Text } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { Link } from "wouter";
import { hasStatus, messageOf } from "../../core/api/errors";
import { Time } from "../../core/time/Time";
import { Markdown } from "../../core/ui/Markdown";
import { topicHref } from "../../groups/queries";
import type { Task } from "../types";
import { useSourceMessage } from "./queries";
import classes from "./Task.module.css";

export function SourceMessage({ task }: { task: Task }) {
  const { t } = useTranslation("boards");
  const { data: message, error } = useSourceMessage(task);
  if (error) {
    const gone = hasStatus(error, 404) ? t("chat.gone") : messageOf(error);
    return (
      <Text size="sm" c="dimmed">
        {hasStatus(error, 403) ? t("chat.hidden") : gone}
      </Text>
    );
  }
  if (!message) return null;
  const href = `${topicHref(message.gid, message.topicId)}?message=${message.messageId}`;
  return (
    <blockquote className={classes.quote}>
      <Text size="sm" c="dimmed">
        <Anchor component={Link} href={href} inherit underline="always">
          {t("chat.from", { name: message.name, topic: message.topic })}
        </Anchor>{" "}
        · <Time at={message.time} />
      </Text>
      <Markdown text={message.text} />
    </blockquote>
  );
}
