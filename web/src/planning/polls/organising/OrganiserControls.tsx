import { Button, Group, Menu, Popover, Stack, Text, Textarea, TextInput } from "@mantine/core";
import { useForm } from "@mantine/form";
import { Ellipsis, Link2 } from "lucide-react";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { useSearchParams } from "wouter";
import { api } from "../../../core/api/client";
import { useAction } from "../../../core/api/useAction";
import { FormDialog } from "../../../core/forms/FormDialog";
import { DateTimeInput } from "../../../core/pickers/DateTimeInput";
import { CopyButton } from "../../../core/ui/CopyButton";
import { confirm } from "../../../core/ui/confirm";
import { IconButton } from "../../../core/ui/IconButton";
import { keyOf, POLL, type PollProps, pathOf } from "../queries";

function GuestLink(props: PollProps) {
  const { t } = useTranslation("polls");
  const { guest_url } = props.poll;
  const share = useAction({
    run: () =>
      guest_url
        ? api.DELETE(`${POLL}/guest-link`, pathOf(props))
        : api.PUT(`${POLL}/guest-link`, pathOf(props)),
    refresh: [keyOf(props)],
  });
  return (
    <Popover position="bottom-end" width={340} shadow="md" trapFocus returnFocus>
      <Popover.Target>
        <Button size="xs" variant="default" leftSection={<Link2 size={15} />}>
          {t("guest.link")}
        </Button>
      </Popover.Target>
      <Popover.Dropdown>
        <Stack gap="xs">
          <Text size="sm">{t("guest.about")}</Text>
          {guest_url && (
            <TextInput
              aria-label={t("guest.address")}
              readOnly
              value={guest_url}
              onFocus={({ target }) => target.select()}
            />
          )}
          <Group gap="xs">
            {guest_url && <CopyButton size="xs" value={guest_url} />}
            <Button
              size="xs"
              variant={guest_url ? "default" : "filled"}
              loading={share.isPending}
              onClick={() => share.mutate()}
            >
              {t(guest_url ? "guest.revoke" : "guest.create")}
            </Button>
          </Group>
        </Stack>
      </Popover.Dropdown>
    </Popover>
  );
}

function EditDialog({ onClose, ...props }: PollProps & { onClose: () => void }) {
  const { t } = useTranslation(["polls", "common"]);
  const { title, description, deadline } = props.poll;
  const form = useForm({ initialValues: { title, description, deadline } });
  const save = useAction({
    run: (body: typeof form.values) => api.PUT(POLL, { ...pathOf(props), body }),
    refresh: [keyOf(props)],
    form,
    onSuccess: onClose,
  });
  return (
    <FormDialog
      title={t("edit")}
      action={t("common:save")}
      pending={save.isPending}
      onSubmit={form.onSubmit((values) => save.mutate(values))}
      onClose={onClose}
    >
      <TextInput
        label={t("new.name")}
        required
        maxLength={100}
        data-autofocus
        {...form.getInputProps("title")}
      />
      <DateTimeInput
        label={t("new.deadline")}
        usually="23:59"
        {...form.getInputProps("deadline")}
      />
      <Textarea
        label={t("common:description")}
        maxLength={2000}
        {...form.getInputProps("description")}
      />
    </FormDialog>
  );
}

export function OrganiserControls(props: PollProps) {
  const { t } = useTranslation(["polls", "common"]);
  const [, setSearch] = useSearchParams();
  const [editing, setEditing] = useState(false);
  const remove = useAction({
    async run() {
      await api.DELETE(POLL, pathOf(props));
      setSearch({}, { replace: true });
    },
    refresh: [[...keyOf(props), "list"]],
  });

  async function ask() {
    const question = { title: t("delete", { title: props.poll.title }), message: t("deleteText") };
    if (await confirm({ ...question, action: t("common:delete"), danger: true })) remove.mutate();
  }

  return (
    <Group gap={6}>
      <GuestLink {...props} />
      <Menu>
        <Menu.Target>
          <IconButton icon={Ellipsis} label={t("menu")} />
        </Menu.Target>
        <Menu.Dropdown>
          {props.poll.state !== "decided" && (
            <Menu.Item onClick={() => setEditing(true)}>{t("edit")}</Menu.Item>
          )}
          <Menu.Item color="red" onClick={ask}>
            {t("common:delete")}
          </Menu.Item>
        </Menu.Dropdown>
      </Menu>
      {editing && <EditDialog {...props} onClose={() => setEditing(false)} />}
    </Group>
  );
}
