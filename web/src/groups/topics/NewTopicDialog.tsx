import { useTranslation } from "react-i18next";
import { useLocation } from "wouter";
import { api, body } from "../../core/api/client";
import { useAction } from "../../core/api/useAction";
import { FormDialog } from "../../core/forms/FormDialog";
import type { GroupProps } from "../../core/plugins/slots";
import { topicHref, topicsQuery } from "../queries";
import { TopicFields, useTopicForm } from "./TopicFields";

export default function NewTopicDialog({ group, onClose }: GroupProps & { onClose: () => void }) {
  const { t } = useTranslation("topics");
  const { gid } = group;
  const [, navigate] = useLocation();
  const form = useTopicForm();
  const create = useAction({
    run({ topic, ...settings }: typeof form.values) {
      const params = { path: { gid, topic: topic.trim() } };
      return body(api.POST("/groups/{gid}/topics/{topic}", { params, body: settings }));
    },
    refresh: [topicsQuery(gid).queryKey],
    form,
    onSuccess: ({ id }) => navigate(topicHref(gid, id)),
  });
  return (
    <FormDialog
      title={t("create.title")}
      action={t("create.action")}
      pending={create.isPending}
      onSubmit={form.onSubmit((values) => create.mutate(values))}
      onClose={onClose}
    >
      <TopicFields form={form} />
    </FormDialog>
  );
}
