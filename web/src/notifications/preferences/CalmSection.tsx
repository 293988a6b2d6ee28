import { Group, Stack, Switch } from "@mantine/core";
import { useForm } from "@mantine/form";
import { useTranslation } from "react-i18next";
import { useAction } from "../../core/api/useAction";
import { Form } from "../../core/forms/Form";
import { Section } from "../../core/layout/Section";
import { TimeField } from "../../core/pickers/TimeField";
import { useMe } from "../../core/session/useSession";
import { SETTINGS, type Settings, saveSettings } from "../queries";

export function CalmSection({ settings }: { settings: Settings }) {
  const { t } = useTranslation(["notifications", "common"]);
  const zone = useMe().time_zone.replaceAll("_", " ");
  const form = useForm({
    initialValues: {
      quiet: settings.quiet_hours !== null,
      ...(settings.quiet_hours ?? { start: "22:00", end: "07:00" }),
      daily: settings.daily_mail !== null,
      daily_mail: settings.daily_mail ?? "08:00",
    },
    validate: {
      end: (end, { quiet, start }) => (quiet && end === start ? t("calm.sameTime") : null),
    },
  });
  const save = useAction({
    run: ({ quiet, start, end, daily, daily_mail }: typeof form.values) =>
      saveSettings({
        quiet_hours: quiet ? { start, end } : null,
        daily_mail: daily ? daily_mail : null,
      }),
    refresh: [SETTINGS],
    success: t("common:saved"),
    form,
  });
  const time = (field: "start" | "end" | "daily_mail") => (
    <TimeField
      label={t(`calm.${field}`)}
      required
      withAsterisk={false}
      w={140}
      {...form.getInputProps(field)}
    />
  );
  const toggle = (field: "quiet" | "daily") => (
    <Switch
      label={t(`calm.${field}`)}
      description={t(`calm.${field}Hint`)}
      {...form.getInputProps(field, { type: "checkbox" })}
    />
  );
  return (
    <Section title={t("calm.title")} description={t("calm.hint", { zone })}>
      <Form pending={save.isPending} onSubmit={form.onSubmit((values) => save.mutate(values))}>
        <Stack gap="xs">
          {toggle("quiet")}
          {form.values.quiet && (
            <Group align="start">
              {time("start")}
              {time("end")}
            </Group>
          )}
        </Stack>
        <Stack gap="xs">
          {toggle("daily")}
          {form.values.daily && time("daily_mail")}
        </Stack>
      </Form>
    </Section>
  );
}
