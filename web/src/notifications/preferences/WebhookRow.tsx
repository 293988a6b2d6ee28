import { Button } from "@mantine/core";
import { useForm } from "@mantine/form";
import { Webhook } from "lucide-react";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { useAction } from "../../core/api/useAction";
import { FormDialog } from "../../core/forms/FormDialog";
import { Row } from "../../core/layout/Section";
import { Problem, TestResult } from "../delivery/TestControls";
import { useChannelTest } from "../delivery/useTest";
import { WebhookControls } from "../delivery/WebhookControls";
import { WebhookInput } from "../delivery/WebhookInput";
import { SERVICES, type Service } from "../events";
import { SETTINGS, type Settings, saveSettings } from "../queries";

export function WebhookRow({ service, settings }: { service: Service; settings: Settings }) {
  const { t } = useTranslation("notifications");
  const [editing, setEditing] = useState(false);
  const test = useChannelTest(service);
  const { name } = SERVICES[service];
  const field = `${service}_webhook` as const;
  const reason = settings.switched_off[service];
  const remove = useAction({
    run: () => saveSettings({ [field]: null }),
    refresh: [SETTINGS],
  });

  const detail = (
    <>
      {settings[field] ?? t("webhook.none")}
      {reason && <Problem>{t("webhook.off", { reason })}</Problem>}
      <TestResult test={test} />
    </>
  );
  return (
    <Row lead={<Webhook size={18} />} title={name} detail={detail}>
      {settings[field] ? (
        <WebhookControls
          name={name}
          test={test}
          onEdit={() => setEditing(true)}
          onRemove={() => remove.mutate()}
        />
      ) : (
        <Button variant="default" size="xs" onClick={() => setEditing(true)}>
          {t("webhook.connect", { name })}
        </Button>
      )}
      {editing && <WebhookDialog service={service} onClose={() => setEditing(false)} />}
    </Row>
  );
}

function WebhookDialog({ service, onClose }: { service: Service; onClose: () => void }) {
  const { t } = useTranslation(["notifications", "common"]);
  const field = `${service}_webhook`;
  const form = useForm({ initialValues: { [field]: "" } });
  const save = useAction({ run: saveSettings, refresh: [SETTINGS], form, onSuccess: onClose });
  return (
    <FormDialog
      title={t("webhook.connect", { name: SERVICES[service].name })}
      action={t("common:save")}
      pending={save.isPending}
      onSubmit={form.onSubmit((values) => save.mutate(values))}
      onClose={onClose}
    >
      <WebhookInput service={service} required data-autofocus {...form.getInputProps(field)} />
    </FormDialog>
  );
}
