import { Divider, Switch } from "@mantine/core";
import { useQuery } from "@tanstack/react-query";
import { useTranslation } from "react-i18next";
import { api, body } from "../../core/api/client";
import { useAction } from "../../core/api/useAction";
import { useLive } from "../../core/live/useLive";
import type { TopicProps } from "../../core/plugins/slots";
import { topicParams } from "../../groups/queries";
import { topicAddress } from "../chat";

const MENTIONS = "/groups/{gid}/topics/{topic}/mentions";

export default function EveryoneSwitch({ group, topic }: TopicProps) {
  const { t } = useTranslation("chat");
  const params = { path: topicParams(group, topic) };
  const { key, hint } = topicAddress(topic);
  const queryKey = [...key, "mentions"];
  const rule = useQuery({
    queryKey,
    queryFn: () => body(api.GET(MENTIONS, { params })),
    ...useLive([hint]),
  }).data;
  const allow = useAction({
    run: (members: boolean) =>
      api.PUT(MENTIONS, { params, body: { everyone_by: members ? "members" : "managers" } }),
    refresh: [queryKey],
  });
  return (
    <>
      <Divider my="md" label={t("level.forTopic")} labelPosition="left" />
      <Switch
        label={t("level.everyone.name")}
        description={t("level.everyone.text")}
        disabled={!rule}
        checked={allow.isPending ? allow.variables : rule?.everyone_by === "members"}
        onChange={({ currentTarget }) => allow.mutate(currentTarget.checked)}
      />
    </>
  );
}
