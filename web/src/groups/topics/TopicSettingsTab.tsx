import { Button } from "@mantine/core";
import { useQueryClient } from "@tanstack/react-query";
import { useTranslation } from "react-i18next";
import { useLocation } from "wouter";
import { api } from "../../core/api/client";
import { useAction } from "../../core/api/useAction";
import { Form } from "../../core/forms/Form";
import { PageBody } from "../../core/layout/Page";
import { Section } from "../../core/layout/Section";
import type { TopicProps } from "../../core/plugins/slots";
import { confirm } from "../../core/ui/confirm";
import { Guarded } from "../../core/ui/Guarded";
import { useGroupAccess } from "../access";
import { topicParams, topicsQuery } from "../queries";
import { TopicFields, useTopicForm } from "./TopicFields";

const TOPIC = "/groups/{gid}/topics/{topic}";

export default function TopicSettingsTab({ group, topic }: TopicProps) {
  const { t } = useTranslation(["topics", "common"]);
  const queryClient = useQueryClient();
  const [, navigate] = useLocation();
  const { whyNotManage } = useGroupAccess(group);
  const params = { path: topicParams(group, topic) };
  const { queryKey } = topicsQuery(group.gid);
  const form = useTopicForm(topic);
  const save = useAction({
    run: (body: typeof form.values) => api.PUT(TOPIC, { params, body }),
    refresh: [queryKey, ["groups", group.gid, "topic", topic.id, "members"]],
    form,
    success: t("common:saved"),
  });
  const remove = useAction({
    run: () => api.DELETE(TOPIC, { params }),
    onSuccess() {
      navigate(`/groups/${group.gid}`);
      queryClient.setQueryData(queryKey, (topics) => topics?.filter(({ id }) => id !== topic.id));
    },
  });

  async function askToDelete() {
    const question = { title: t("delete.title", { name: topic.topic }), message: t("delete.text") };
    if (await confirm({ ...question, action: t("delete.action"), danger: true })) remove.mutate();
  }

  const deleteButton = (
    <Guarded reason={whyNotManage}>
      <Button size="xs" variant="light" color="red" onClick={askToDelete}>
        {t("delete.action")}
      </Button>
    </Guarded>
  );
  return (
    <PageBody width="narrow">
      <Section title={t("form.details")}>
        <Form
          pending={save.isPending}
          whyNot={whyNotManage}
          onSubmit={form.onSubmit((values) => save.mutate(values))}
        >
          <TopicFields form={form} general={topic.general} />
        </Form>
      </Section>
      <Section title={t("delete.action")} description={t("delete.text")} actions={deleteButton} />
    </PageBody>
  );
}
