import { Group, Text, TextInput } from "@mantine/core";
import { useForm } from "@mantine/form";
import { randomId } from "@mantine/hooks";
import { ArrowUp, X } from "lucide-react";
import { useTranslation } from "react-i18next";
import { useAction } from "../../../core/api/useAction";
import { FormDialog } from "../../../core/forms/FormDialog";
import { useMe } from "../../../core/session/useSession";
import { AddButton } from "../../../core/ui/AddButton";
import { IconButton } from "../../../core/ui/IconButton";
import { Proof } from "../Proof";
import { ACCOUNT_KEYS, type AccountProps, patchAccount } from "../queries";

const MOST = 10;
const lineFor = (address = "") => ({ key: randomId(), address });

export function EmailsDialog({ account, onClose }: AccountProps & { onClose: () => void }) {
  const { t } = useTranslation(["account", "common"]);
  const own = useMe().oid === account.oid;
  const known = account.emails.map((address) => lineFor(address));
  const form = useForm({
    initialValues: { lines: known.length > 0 ? known : [lineFor()], current_password: "" },
  });
  const save = useAction({
    run({ lines, current_password }: typeof form.values) {
      const emails = lines.map(({ address }) => address.trim()).filter(Boolean);
      return patchAccount(account, { emails, current_password });
    },
    refresh: ACCOUNT_KEYS,
    form,
    onSuccess: onClose,
  });
  return (
    <FormDialog
      title={t("emails.title")}
      action={t("common:save")}
      pending={save.isPending}
      onSubmit={form.onSubmit((values) => save.mutate(values))}
      onClose={onClose}
    >
      <Text size="sm" c="dimmed">
        {t("emails.hint")}
      </Text>
      {form.values.lines.map(({ key, address }, index) => (
        <Group key={key} gap={4} wrap="nowrap">
          <TextInput
            type="email"
            flex={1}
            aria-label={t("emails.nth", { n: index + 1 })}
            {...form.getInputProps(`lines.${index}.address`)}
          />
          {index > 0 && (
            <IconButton
              icon={ArrowUp}
              label={t("emails.makeDefault", { address })}
              onClick={() => form.reorderListItem("lines", { from: index, to: 0 })}
            />
          )}
          <IconButton
            icon={X}
            label={t("emails.remove", { address })}
            onClick={() => form.removeListItem("lines", index)}
          />
        </Group>
      ))}
      {form.values.lines.length < MOST && (
        <AddButton
          variant="default"
          me="auto"
          onClick={() => form.insertListItem("lines", lineFor())}
        >
          {t("emails.add")}
        </AddButton>
      )}
      {own && <Proof account={account} {...form.getInputProps("current_password")} />}
    </FormDialog>
  );
}
