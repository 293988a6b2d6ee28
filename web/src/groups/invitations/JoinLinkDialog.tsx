import { TextInput } from "@mantine/core";
import { useForm } from "@mantine/form";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { FormDialog } from "../../core/forms/FormDialog";
import type { GroupProps } from "../../core/plugins/slots";
import { useCreateLink } from "./queries";
import { TermsFields, termsBody, USUAL_TERMS } from "./TermsFields";

export function JoinLinkDialog({ group, onClose }: GroupProps & { onClose: () => void }) {
  const { t } = useTranslation(["invitations", "common"]);
  const form = useForm({ initialValues: { label: "" } });
  const [terms, setTerms] = useState(USUAL_TERMS);
  const create = useCreateLink(group.gid, { form, onSuccess: onClose });
  return (
    <FormDialog
      title={t("links.new")}
      action={t("common:create")}
      pending={create.isPending}
      onSubmit={form.onSubmit(({ label }) =>
        create.mutate({ label: label.trim() || null, ...termsBody(terms) }),
      )}
      onClose={onClose}
    >
      <TextInput
        label={t("links.label")}
        description={t("links.labelHint")}
        data-autofocus
        {...form.getInputProps("label")}
      />
      <TermsFields group={group} terms={terms} onChange={setTerms} />
    </FormDialog>
  );
}
