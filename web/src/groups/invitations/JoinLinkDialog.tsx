import { Button, Group, Modal, Stack, TextInput } from "@mantine/core";
import { useForm } from "@mantine/form";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { api, body } from "../../core/api/client";
import { useAction } from "../../core/api/useAction";
import { FormDialog } from "../../core/forms/FormDialog";
import type { GroupProps } from "../../core/plugins/slots";
import { CopyButton } from "../../core/ui/CopyButton";
import { linksKey } from "./queries";
import { TermsFields, termsBody, USUAL_TERMS } from "./TermsFields";

export function JoinLinkDialog({ group: { gid }, onClose }: GroupProps & { onClose: () => void }) {
  const { t } = useTranslation(["invitations", "common"]);
  const form = useForm({ initialValues: { label: "" } });
  const [terms, setTerms] = useState(USUAL_TERMS);
  const create = useAction({
    run({ label }: typeof form.values) {
      const link = { label: label.trim() || null, ...termsBody(terms) };
      return body(api.POST("/groups/{gid}/join-links", { params: { path: { gid } }, body: link }));
    },
    refresh: [linksKey(gid)],
    form,
  });
  if (create.data) return <CreatedLink url={create.data.url} onClose={onClose} />;
  return (
    <FormDialog
      title={t("links.new")}
      action={t("common:create")}
      pending={create.isPending}
      onSubmit={form.onSubmit((values) => create.mutate(values))}
      onClose={onClose}
    >
      <TextInput
        label={t("links.label")}
        description={t("links.labelHint")}
        data-autofocus
        {...form.getInputProps("label")}
      />
      <TermsFields terms={terms} onChange={setTerms} />
    </FormDialog>
  );
}

function CreatedLink({ url, onClose }: { url: string; onClose: () => void }) {
  const { t } = useTranslation("invitations");
  // Unless the operator has set the site's address, the browser knows it better than the server.
  const { pathname, hash } = new URL(url, location.origin);
  const address = location.origin + pathname + hash;
  return (
    <Modal opened title={t("links.ready")} onClose={onClose} closeOnClickOutside={false}>
      <Stack gap="sm">
        <TextInput
          label={t("links.address")}
          description={t("links.once")}
          value={address}
          readOnly
          data-autofocus
          onFocus={(event) => event.currentTarget.select()}
        />
        <Group justify="flex-end" gap="xs">
          <Button variant="default" onClick={onClose}>
            {t("links.done")}
          </Button>
          <CopyButton value={address} />
        </Group>
      </Stack>
    </Modal>
  );
}
