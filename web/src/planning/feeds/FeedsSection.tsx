import { Button, Text } from "@mantine/core";
import { useQuery } from "@tanstack/react-query";
import { useTranslation } from "react-i18next";
import { api, body } from "../../core/api/client";
import { useAction } from "../../core/api/useAction";
import { Row, Rows, Section } from "../../core/layout/Section";
import { useLive } from "../../core/live/useLive";
import { useDates } from "../../core/time/dates";
import { confirm } from "../../core/ui/confirm";
import { Loaded } from "../../core/ui/states";
import { SubscribeButton } from "./SubscribeButton";

export function FeedsSection() {
  const { t } = useTranslation("planning");
  const dates = useDates();
  const feeds = useQuery({
    queryKey: ["feeds"],
    queryFn: () => body(api.GET("/feeds")),
    ...useLive(["me/feeds"]),
  });
  const revoke = useAction({
    run: (id: string) => api.DELETE("/feeds/{id}", { params: { path: { id } } }),
    refresh: [["feeds"]],
  });

  async function ask(id: string) {
    const question = { title: t("feeds.revokeTitle"), message: t("feeds.revokeText") };
    if (await confirm({ ...question, action: t("feeds.revoke"), danger: true })) revoke.mutate(id);
  }

  return (
    <Section
      title={t("feeds.title")}
      description={t("feeds.text")}
      actions={<SubscribeButton feed={{ kind: "person" }} />}
    >
      <Loaded query={feeds} empty={<Text c="dimmed">{t("feeds.none")}</Text>}>
        {(all) => (
          <Rows>
            {all.map(({ id, label, creation_time }) => (
              <Row
                key={id}
                title={label || t("feeds.mine")}
                detail={t("feeds.made", { time: dates.dateTime(creation_time) })}
              >
                <Button size="xs" variant="default" onClick={() => ask(id)}>
                  {t("feeds.revoke")}
                </Button>
              </Row>
            ))}
          </Rows>
        )}
      </Loaded>
    </Section>
  );
}
