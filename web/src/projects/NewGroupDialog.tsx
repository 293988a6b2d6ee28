import { Button, Checkbox, TagsInput, Text, Textarea, TextInput } from "@mantine/core";
import { useForm } from "@mantine/form";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { useLocation } from "wouter";
import { api, body } from "../api/client";
import { useAction } from "../api/useAction";
import type { Person } from "../groups/people";
import { useMe } from "../session/useSession";
import { FormDialog } from "../ui/FormDialog";
import { ROLES } from "./useRoleEdit";

const NOBODY: Record<`${(typeof ROLES)[number]}s`, string[]> = {
  managers: [],
  contributors: [],
  observers: [],
  programmers: [],
};

/** Creates a group with everything that it can start with. A site admin may name any owner. */
export function NewGroupDialog({ owner, onClose }: { owner: Person; onClose: () => void }) {
  const { t } = useTranslation(["projects", "common"]);
  const [, navigate] = useLocation();
  const forOther = useMe().username !== owner.username;
  const [withMembers, setWithMembers] = useState(false);
  const form = useForm({
    initialValues: { name: "", code: "", description: "", listed: false, initial_members: NOBODY },
  });
  const create = useAction({
    run(values: typeof form.values) {
      const group = { ...values, code: values.code.trim() || null, owner: owner.username };
      return body(api.POST("/groups", { body: group }));
    },
    refresh: [["groups"], ["account"]],
    form,
    onSuccess: ({ gid }) => navigate(`/groups/${gid}/members`),
  });
  return (
    <FormDialog
      title={forOther ? t("create.for", { name: owner.name }) : t("common:nav.newGroup")}
      action={t("create.action")}
      pending={create.isPending}
      onSubmit={form.onSubmit((values) => create.mutate(values))}
      onClose={onClose}
    >
      <TextInput label={t("common:name")} required data-autofocus {...form.getInputProps("name")} />
      <TextInput
        label={t("listing.code")}
        description={t("listing.codeHint")}
        autoCapitalize="none"
        {...form.getInputProps("code")}
      />
      <Textarea
        label={t("common:description")}
        autosize
        minRows={2}
        maxRows={8}
        {...form.getInputProps("description")}
      />
      <Checkbox
        label={t("listing.listed")}
        description={t("listing.listedHint")}
        {...form.getInputProps("listed", { type: "checkbox" })}
      />
      {withMembers ? (
        <>
          <Text size="sm" c="dimmed">
            {t("create.membersHint")}
          </Text>
          {ROLES.map((role) => (
            <TagsInput
              key={role}
              label={t(`holders.${role}`)}
              splitChars={[",", " ", "@", "\n"]}
              autoCapitalize="none"
              {...form.getInputProps(`initial_members.${role}s`)}
            />
          ))}
        </>
      ) : (
        <Button size="xs" variant="default" me="auto" onClick={() => setWithMembers(true)}>
          {t("create.withMembers")}
        </Button>
      )}
    </FormDialog>
  );
}
