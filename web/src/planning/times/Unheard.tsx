import { Alert, Anchor, Button, Group, Text } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { Link } from "wouter";
import { api } from "../../core/api/client";
import { useAction } from "../../core/api/useAction";
import type { TopicProps } from "../../core/plugins/slots";
import { useMe } from "../../core/session/useSession";
import { topicParams } from "../../groups/queries";
import { type Found, FREE_TIMES } from "./useFreeTimes";
import { useNames } from "./useWhoCanCome";

const ASKED_AT_ONCE = 90;

/** Those whose times the search does not know, and the means to ask them. */
export function Unheard({ found, group, topic }: TopicProps & { found: Found }) {
  const { t } = useTranslation("planning");
  const names = useNames();
  const me = useMe();
  const others = found.unknown.filter(({ username }) => username !== me.username);
  const toAsk = [...others, ...found.left_out].map(({ username }) => username);
  const ask = useAction({
    async run() {
      const params = { path: topicParams(group, topic) };
      for (let at = 0; at < toAsk.length; at += ASKED_AT_ONCE) {
        const body = { usernames: toAsk.slice(at, at + ASKED_AT_ONCE) };
        await api.POST(`${FREE_TIMES}/ask`, { params, body });
      }
    },
  });
  if (found.unknown.length + found.left_out.length === 0) return null;
  return (
    <Alert color="gray" p="xs" role="note">
      <Group gap="xs">
        <Text size="sm" flex="1 1 240px">
          {others.length > 0 &&
            `${t("find.toldNothing", { count: others.length, names: names(others) })} `}
          {found.left_out.length > 0 && `${t("find.leftOut", { names: names(found.left_out) })} `}
          {others.length < found.unknown.length && (
            <Anchor component={Link} href="/account/calendar" inherit underline="always">
              {t("find.addYours")}
            </Anchor>
          )}
        </Text>
        {toAsk.length > 0 && (
          <Button
            size="xs"
            variant="default"
            loading={ask.isPending}
            disabled={ask.isSuccess}
            onClick={() => ask.mutate()}
          >
            {t(ask.isSuccess ? "find.asked" : "find.ask")}
          </Button>
        )}
      </Group>
    </Alert>
  );
}
