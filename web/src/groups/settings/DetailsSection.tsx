import { useForm } from "@mantine/form";
import { useTranslation } from "react-i18next";
import { useAction } from "../../core/api/useAction";
import { Form } from "../../core/forms/Form";
import { Section } from "../../core/layout/Section";
import type { GroupProps } from "../../core/plugins/slots";
import { useGroupAccess } from "../access";
import { groupBody, ListingFields, NameFields } from "../GroupFields";
import { updateGroup } from "../queries";

export function DetailsSection({ group }: GroupProps) {
  const { t } = useTranslation(["groups", "common"]);
  const { whyNotOwn } = useGroupAccess(group);
  const { name, description, code, listed } = group;
  const form = useForm({ initialValues: { name, description, code: code ?? "", listed } });
  const save = useAction({
    run: (values: typeof form.values) => updateGroup(group, groupBody(values)),
    refresh: [["groups"]],
    form,
    success: t("common:saved"),
  });
  return (
    <Section title={t("settings.details")}>
      <Form
        pending={save.isPending}
        whyNot={whyNotOwn}
        onSubmit={form.onSubmit((values) => save.mutate(values))}
      >
        <NameFields form={form} readOnly={Boolean(whyNotOwn)} />
        <ListingFields form={form} readOnly={Boolean(whyNotOwn)} />
      </Form>
    </Section>
  );
}
