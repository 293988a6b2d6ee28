import { Button, Group, Stack, Textarea, TextInput } from "@mantine/core";
import { useForm } from "@mantine/form";
import { useTranslation } from "react-i18next";
import { useAction } from "../api/useAction";
import type { GroupProps } from "../plugins/slots";
import { Guarded } from "../ui/Guarded";
import { Section } from "../ui/Section";
import { useGroupAccess } from "./access";
import { updateGroup } from "./queries";

export function DetailsSection({ group }: GroupProps) {
  const { t } = useTranslation(["groups", "common"]);
  const { whyNotOwn } = useGroupAccess(group);
  const readOnly = Boolean(whyNotOwn);
  const form = useForm({ initialValues: { name: group.name, description: group.description } });
  const save = useAction({
    run: (values: typeof form.values) => updateGroup(group, values),
    refresh: [["groups"]],
    form,
    success: t("common:saved"),
  });
  return (
    <Section title={t("settings.details")}>
      <form onSubmit={form.onSubmit((values) => save.mutate(values))}>
        <Stack gap="sm">
          <TextInput
            label={t("common:name")}
            required
            readOnly={readOnly}
            {...form.getInputProps("name")}
          />
          <Textarea
            label={t("common:description")}
            autosize
            minRows={2}
            maxRows={10}
            readOnly={readOnly}
            {...form.getInputProps("description")}
          />
          <Group>
            <Guarded reason={whyNotOwn}>
              <Button type="submit" loading={save.isPending}>
                {t("common:save")}
              </Button>
            </Guarded>
          </Group>
        </Stack>
      </form>
    </Section>
  );
}
