import { Button, Checkbox, Group, Stack, Text } from "@mantine/core";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { useAction } from "../../core/api/useAction";
import { collate } from "../../core/text/collate";
import { Guarded } from "../../core/ui/Guarded";
import { Loaded } from "../../core/ui/states";
import { useGroupAccess } from "../../groups/access";
import { type Attendance, type EventProps, sendReply, useReplies } from "../queries";

const ANSWERS = ["yes", "maybe", "no"] as const;

/** The reader's answer, and everyone else's. With `ofSeries`, it is for every date at first. */
export function Replies({ ofSeries = false, ...props }: EventProps & { ofSeries?: boolean }) {
  const { t } = useTranslation("calendar");
  const { event, group } = props;
  const { whyNotWrite } = useGroupAccess(group);
  const replies = useReplies(props);
  const [toAll, setToAll] = useState(ofSeries);
  const answer = useAction({
    run: ([reply, all]: [Attendance | null, boolean]) =>
      sendReply(props, reply, all ? "all" : "this"),
    refresh: [["calendar"]],
  });

  function applyToAll(all: boolean) {
    setToAll(all);
    if (all && event.reply) answer.mutate([event.reply, true]);
  }

  return (
    <Stack gap={8}>
      <Group gap="xs" role="group" aria-label={t("replies.question")}>
        <Text fw={550} flex={1}>
          {t("replies.question")}
        </Text>
        {ANSWERS.map((reply) => (
          <Guarded key={reply} reason={whyNotWrite}>
            <Button
              size="xs"
              variant={event.reply === reply ? "filled" : "default"}
              aria-pressed={event.reply === reply}
              onClick={() => answer.mutate([event.reply === reply ? null : reply, toAll])}
            >
              {t(`replies.${reply}`)}
            </Button>
          </Guarded>
        ))}
      </Group>
      {event.rrule && !whyNotWrite && (
        <Checkbox
          size="xs"
          label={t("replies.toAll")}
          checked={toAll}
          onChange={({ currentTarget }) => applyToAll(currentTarget.checked)}
        />
      )}
      <Loaded
        query={replies}
        empty={
          <Text c="dimmed" size="sm">
            {t("replies.none")}
          </Text>
        }
      >
        {(all) =>
          ANSWERS.map((reply) => {
            const names = all.filter((one) => one.reply === reply).map(({ name }) => name);
            return (
              names.length > 0 && (
                <Text key={reply} size="sm">
                  <Text span inherit c="dimmed">
                    {t(`replies.${reply}`)} ({names.length}):
                  </Text>{" "}
                  {names.sort(collate).join(", ")}
                </Text>
              )
            );
          })
        }
      </Loaded>
    </Stack>
  );
}
