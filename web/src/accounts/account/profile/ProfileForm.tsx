import { SimpleGrid, TextInput } from "@mantine/core";
import { useForm } from "@mantine/form";
import { useTranslation } from "react-i18next";
import { useAction } from "../../../core/api/useAction";
import { Form } from "../../../core/forms/Form";
import { Section } from "../../../core/layout/Section";
import { ACCOUNT_KEYS, type AccountProps, patchAccount } from "../queries";

export function ProfileForm({ account }: AccountProps) {
  const { t } = useTranslation(["account", "common"]);
  const { first_name, last_name } = account;
  const form = useForm({ initialValues: { first_name, last_name } });
  const save = useAction({
    run: (values: typeof form.values) => patchAccount(account, values),
    refresh: [...ACCOUNT_KEYS, ["groups"]],
    form,
    success: t("common:saved"),
  });
  return (
    <Section title={t("common:name")} description={t("profile.hint")}>
      <Form pending={save.isPending} onSubmit={form.onSubmit((values) => save.mutate(values))}>
        <SimpleGrid cols={{ base: 1, xs: 2 }} spacing="sm">
          <TextInput label={t("profile.firstName")} {...form.getInputProps("first_name")} />
          <TextInput label={t("profile.lastName")} {...form.getInputProps("last_name")} />
        </SimpleGrid>
      </Form>
    </Section>
  );
}
