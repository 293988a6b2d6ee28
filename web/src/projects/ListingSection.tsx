import { Button, Checkbox, Group, Stack, TextInput } from "@mantine/core";
import { useForm } from "@mantine/form";
import { useTranslation } from "react-i18next";
import { useAction } from "../api/useAction";
import { useGroupAccess } from "../groups/access";
import { updateGroup } from "../groups/queries";
import type { GroupProps } from "../plugins/slots";
import { Guarded } from "../ui/Guarded";
import { Section } from "../ui/Section";

export default function ListingSection({ group }: GroupProps) {
  const { t } = useTranslation(["projects", "common"]);
  const { whyNotOwn } = useGroupAccess(group);
  const form = useForm({ initialValues: { code: group.code ?? "", listed: group.listed } });
  const save = useAction({
    run: ({ code, listed }: typeof form.values) =>
      updateGroup(group, { code: code.trim() || null, listed }),
    refresh: [["groups"]],
    form,
    success: t("common:saved"),
  });
  return (
    <Section title={t("listing.title")}>
      <form onSubmit={form.onSubmit((values) => save.mutate(values))}>
        <Stack gap="sm">
          <TextInput
            label={t("listing.code")}
            description={t("listing.codeHint")}
            autoCapitalize="none"
            readOnly={Boolean(whyNotOwn)}
            {...form.getInputProps("code")}
          />
          <Checkbox
            label={t("listing.listed")}
            description={t("listing.listedHint")}
            disabled={Boolean(whyNotOwn)}
            {...form.getInputProps("listed", { type: "checkbox" })}
          />
          <Group>
            <Guarded reason={whyNotOwn}>
              <Button type="submit" loading={save.isPending}>
                {t("listing.save")}
              </Button>
            </Guarded>
          </Group>
        </Stack>
      </form>
    </Section>
  );
}
