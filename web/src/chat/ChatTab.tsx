import { Anchor, Group, Switch, Text } from "@mantine/core";
import { useLocalStorage } from "@mantine/hooks";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { useSearchParams } from "wouter";
import type { TopicProps } from "../core/plugins/slots";
import { useMe, useSite } from "../core/session/useSession";
import { Loaded } from "../core/ui/states";
import { Composer } from "./composer/Composer";
import classes from "./composer/Composer.module.css";
import { MessageList } from "./messages/MessageList";
import { useTranscript } from "./useTranscript";

const MESSAGE_ID = /^\d{8}T\d{12}Z$/;

export default function ChatTab({ group, topic }: TopicProps) {
  const { t } = useTranslation(["chat", "common"]);
  const me = useMe();
  const [search, setSearch] = useSearchParams();
  const anchor = search.get("message")?.match(MESSAGE_ID)?.[0] ?? null;
  const { translates } = useSite();
  const [wanted, setWanted] = useLocalStorage({
    key: `weschedule.translate.${me.oid}`,
    defaultValue: false,
    getInitialValueInEffect: false,
  });
  const translate = translates && wanted;
  const { query, extend, reload } = useTranscript(topic, translate ? me.lang : null, anchor);
  // Counts the times that the reader asked for the end of the chat.
  const [jumps, setJumps] = useState(0);

  function jumpToEnd() {
    if (anchor) setSearch({}, { replace: true });
    setJumps((count) => count + 1);
  }

  function status() {
    if (query.isRefetchError) return t("reconnecting");
    if (anchor && query.data?.messages.every(({ id }) => id !== anchor)) return t("linkedGone");
    if (!translates) return t("translate.none");
    if (!query.data?.translationFailed) return null;
    return (
      <>
        {t("translate.failed")}{" "}
        <Anchor component="button" inherit underline="always" onClick={reload}>
          {t("common:retry")}
        </Anchor>
      </>
    );
  }

  return (
    <>
      <div className={classes.transcript}>
        <Loaded query={query}>
          {(transcript) => (
            <MessageList
              key={`${anchor} ${translate}`}
              group={group}
              topic={topic}
              transcript={transcript}
              anchor={anchor}
              jumps={jumps}
              extend={extend}
              onJumpToEnd={jumpToEnd}
            />
          )}
        </Loaded>
      </div>
      <div className={classes.composer}>
        <Composer group={group} topic={topic} onSend={jumpToEnd} />
        <div className={classes.footer}>
          <Group gap="xs">
            <Switch
              size="xs"
              label={t("translate.toggle")}
              checked={translate}
              disabled={!translates}
              onChange={(event) => setWanted(event.currentTarget.checked)}
            />

            <Text size="xs" c="dimmed" role="status">
              {status()}
            </Text>
          </Group>
          {topic.message_perm && (
            <Text size="xs" c="dimmed" visibleFrom="md">
              {t("composer.hint")}
            </Text>
          )}
        </div>
      </div>
    </>
  );
}
