import { Badge, Button, Text, TextInput } from "@mantine/core";
import { useForm } from "@mantine/form";
import { Fingerprint, Pencil, Trash2 } from "lucide-react";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { api } from "../../core/api/client";
import type { Schemas } from "../../core/api/types";
import { useAction } from "../../core/api/useAction";
import { FormDialog } from "../../core/forms/FormDialog";
import { Row, Rows, Section } from "../../core/layout/Section";
import { useDates } from "../../core/time/dates";
import { confirm } from "../../core/ui/confirm";
import { Guarded } from "../../core/ui/Guarded";
import { IconButton } from "../../core/ui/IconButton";
import { Loaded } from "../../core/ui/states";
import { deviceOf } from "../account/deviceOf";
import { ACCOUNT_KEYS, type AccountProps } from "../account/queries";
import { ProvedDialog } from "./ProvedDialog";
import { addPasskey, useWhyNoPasskeys } from "./passkeys";
import { usePasskeys } from "./queries";

const PASSKEY = "/accounts/{username}/passkeys/{id}";

interface PasskeyProps extends AccountProps {
  passkey: Schemas["PasskeyView"];
}

function AddDialog({ account, onClose }: AccountProps & { onClose: () => void }) {
  const { t } = useTranslation(["factors", "common"]);
  const [name, setName] = useState(deviceOf(navigator.userAgent).slice(0, 100));
  return (
    <ProvedDialog
      account={account}
      title={t("passkeys.add")}
      action={t("continue")}
      run={(proof) => addPasskey(account, name, proof)}
      onSuccess={onClose}
      onClose={onClose}
    >
      <Text>{t("passkeys.addText")}</Text>
      <TextInput
        label={t("common:name")}
        required
        pattern=".*\S.*"
        maxLength={100}
        data-autofocus
        value={name}
        onChange={(event) => setName(event.currentTarget.value)}
      />
    </ProvedDialog>
  );
}

function RenameDialog({ account, passkey, onClose }: PasskeyProps & { onClose: () => void }) {
  const { t } = useTranslation(["factors", "common"]);
  const form = useForm({ initialValues: { name: passkey.name } });
  const params = { path: { username: account.username, id: passkey.id } };
  const rename = useAction({
    run: (values: typeof form.values) => api.PATCH(PASSKEY, { params, body: values }),
    refresh: ACCOUNT_KEYS,
    form,
    onSuccess: onClose,
  });
  return (
    <FormDialog
      title={t("passkeys.rename", { name: passkey.name })}
      action={t("common:save")}
      pending={rename.isPending}
      onSubmit={form.onSubmit((values) => rename.mutate(values))}
      onClose={onClose}
    >
      <TextInput label={t("common:name")} required data-autofocus {...form.getInputProps("name")} />
    </FormDialog>
  );
}

function PasskeyRow({ account, passkey }: PasskeyProps) {
  const { t } = useTranslation(["factors", "common"]);
  const dates = useDates();
  const [renaming, setRenaming] = useState(false);
  const { id, name, creation_time, last_used, synced } = passkey;
  const remove = useAction({
    run: () => api.DELETE(PASSKEY, { params: { path: { username: account.username, id } } }),
    refresh: ACCOUNT_KEYS,
  });

  async function askToRemove() {
    const question = {
      title: t("passkeys.removeTitle", { name }),
      message: t("passkeys.removeText"),
    };
    if (await confirm({ ...question, action: t("common:remove"), danger: true })) remove.mutate();
  }

  const added = t("passkeys.added", { date: dates.date(creation_time) });
  const used = last_used
    ? t("passkeys.used", { date: dates.date(last_used) })
    : t("passkeys.unused");
  return (
    <Row lead={<Fingerprint size={20} aria-hidden />} title={name} detail={`${added} · ${used}`}>
      {synced && <Badge color="gray">{t("passkeys.synced")}</Badge>}
      <IconButton
        icon={Pencil}
        label={t("passkeys.rename", { name })}
        onClick={() => setRenaming(true)}
      />
      <IconButton icon={Trash2} label={t("passkeys.remove", { name })} onClick={askToRemove} />
      {renaming && (
        <RenameDialog account={account} passkey={passkey} onClose={() => setRenaming(false)} />
      )}
    </Row>
  );
}

export function PasskeysSection({ account }: AccountProps) {
  const { t } = useTranslation("factors");
  const passkeys = usePasskeys(account);
  const whyNot = useWhyNoPasskeys();
  const [adding, setAdding] = useState(false);
  const add = (
    <Guarded reason={whyNot}>
      <Button size="xs" variant="default" onClick={() => setAdding(true)}>
        {t("passkeys.add")}
      </Button>
    </Guarded>
  );
  return (
    <Section title={t("passkeys.title")} description={t("passkeys.hint")} actions={add}>
      {whyNot && <Text c="dimmed">{whyNot}</Text>}
      <Loaded query={passkeys} empty={<Text c="dimmed">{!whyNot && t("passkeys.none")}</Text>}>
        {(all) => (
          <Rows>
            {all.map((passkey) => (
              <PasskeyRow key={passkey.id} account={account} passkey={passkey} />
            ))}
          </Rows>
        )}
      </Loaded>
      {adding && <AddDialog account={account} onClose={() => setAdding(false)} />}
    </Section>
  );
}
