import { Checkbox, MultiSelect, SegmentedControl, SimpleGrid, TextInput } from "@mantine/core";
import { useForm } from "@mantine/form";
import { useTranslation } from "react-i18next";
import { api, body } from "../../core/api/client";
import { useAction } from "../../core/api/useAction";
import { FormDialog } from "../../core/forms/FormDialog";
import { useTopics } from "../../groups/queries";
import { WebhookInput } from "../delivery/WebhookInput";
import { type EventType, GROUP_EVENTS, SERVICES, type Service, TOPIC_EVENTS } from "../events";
import { type Connection, connectionsKey } from "../queries";

interface Props {
  gid: number;
  connection?: Connection;
  onClose: () => void;
}

interface Values {
  service: Service;
  webhook: string;
  name: string;
  events: EventType[];
  topics: string[];
}

function save(gid: number, old: Connection | undefined, values: Values) {
  const fields = { ...values, name: values.name.trim() || SERVICES[values.service].name };
  if (!old) {
    return body(api.POST("/groups/{gid}/connections", { params: { path: { gid } }, body: fields }));
  }
  return body(
    api.PUT("/groups/{gid}/connections/{id}", {
      params: { path: { gid, id: old.id } },
      body: { ...fields, webhook: values.webhook || old.webhook, version: old.version },
    }),
  );
}

export function ConnectionDialog({ gid, connection, onClose }: Props) {
  const { t } = useTranslation(["notifications", "common"]);
  const mine = (useTopics(gid).data ?? []).filter((topic) => topic.member);
  const form = useForm<Values>({
    initialValues: {
      service: connection?.service ?? "discord",
      webhook: "",
      name: connection?.name ?? "",
      events: connection?.events ?? [
        "EVENT_CREATED",
        "EVENT_REMINDER",
        "EVENT_MOVED",
        "EVENT_CANCELLED",
      ],
      topics: connection?.topics ?? [],
    },
    validate: {
      events: (events) => (events.length ? null : t("connections.noEvents")),
      topics: (topics, { events }) =>
        !topics.length && TOPIC_EVENTS.some((event) => events.includes(event))
          ? t("connections.noTopics")
          : null,
    },
  });
  const saving = useAction({
    run: (values: Values) => save(gid, connection, values),
    refresh: [connectionsKey(gid)],
    form,
    onSuccess: onClose,
  });
  const topics = new Set([...mine.map(({ topic }) => topic), ...(connection?.topics ?? [])]);
  return (
    <FormDialog
      title={connection ? t("webhook.change", { name: connection.name }) : t("connections.add")}
      action={t("common:save")}
      size="lg"
      pending={saving.isPending}
      onSubmit={form.onSubmit((values) => saving.mutate(values))}
      onClose={onClose}
    >
      {!connection && (
        <SegmentedControl
          aria-label={t("connections.service")}
          data={Object.entries(SERVICES).map(([value, { name }]) => ({ value, label: name }))}
          {...form.getInputProps("service")}
        />
      )}
      <WebhookInput
        service={form.values.service}
        required={!connection}
        data-autofocus
        {...(connection && { placeholder: t("connections.keepAddress") })}
        {...form.getInputProps("webhook")}
      />
      <TextInput
        label={t("common:name")}
        description={t("connections.nameHint")}
        placeholder="#robotics"
        {...form.getInputProps("name")}
      />
      <Checkbox.Group label={t("connections.events")} {...form.getInputProps("events")}>
        <SimpleGrid cols={{ base: 1, xs: 2 }} spacing="xs" my={6}>
          {[...TOPIC_EVENTS, ...GROUP_EVENTS].map((event) => (
            <Checkbox key={event} value={event} label={t(`connections.event.${event}`)} />
          ))}
        </SimpleGrid>
      </Checkbox.Group>
      <MultiSelect
        label={t("connections.topics")}
        description={t("connections.topicsHint")}
        data={[...topics]}
        searchable
        {...form.getInputProps("topics")}
      />
    </FormDialog>
  );
}
