import { Anchor, TagsInput, Text } from "@mantine/core";
import { useForm } from "@mantine/form";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { useLocation } from "wouter";
import { api, body } from "../core/api/client";
import { useAction } from "../core/api/useAction";
import { FormDialog } from "../core/forms/FormDialog";
import { useMe } from "../core/session/useSession";
import { BLANK_GROUP, groupBody, ListingFields, NameFields } from "./GroupFields";
import type { Person } from "./people";
import type { Role } from "./roles/useRoleEdit";
import { USUAL_ROLES } from "./roles/useRolesInUse";
import { type Start, StartPicker } from "./StartPicker";

const NOBODY: Partial<Record<`${Role}s`, string[]>> = {
  managers: [],
  contributors: [],
  observers: [],
};

const GENERAL = { open: true, default_event_perm: true };

interface Props {
  /** The reader by default. A site admin may name anyone. */
  owner?: Person;
  onClose: () => void;
}

export default function NewGroupDialog({ owner, onClose }: Props) {
  const { t } = useTranslation(["groups", "roles", "common"]);
  const [, navigate] = useLocation();
  const other = useMe().username === owner?.username ? undefined : owner;
  const [expanded, setExpanded] = useState(false);
  const [start, setStart] = useState<Start>("plain");
  const form = useForm({ initialValues: { ...BLANK_GROUP, initial_members: NOBODY } });
  const create = useAction({
    run: (values: typeof form.values) =>
      body(
        api.POST("/groups", {
          body: {
            ...groupBody(values),
            owner: other?.username,
            general_topic: GENERAL,
            start: start === "plain" ? null : start,
          },
        }),
      ),
    refresh: [["groups"], ["account"]],
    form,
    onSuccess({ gid }) {
      onClose();
      navigate(`/groups/${gid}`);
    },
  });
  return (
    <FormDialog
      title={other ? t("create.for", { name: other.name }) : t("common:nav.newGroup")}
      action={t("create.action")}
      pending={create.isPending}
      onSubmit={form.onSubmit((values) => create.mutate(values))}
      onClose={onClose}
    >
      <NameFields form={form} />
      <StartPicker value={start} onChange={setStart} />
      {expanded ? (
        <>
          <ListingFields form={form} />
          <Text size="sm" c="dimmed">
            {t("create.membersHint")}
          </Text>
          {USUAL_ROLES.map((role) => (
            <TagsInput
              key={role}
              label={t(`roles:holders.${role}`)}
              splitChars={[",", " ", "@", "\n"]}
              autoCapitalize="none"
              {...form.getInputProps(`initial_members.${role}s`)}
            />
          ))}
        </>
      ) : (
        <Anchor
          component="button"
          type="button"
          size="sm"
          me="auto"
          onClick={() => setExpanded(true)}
        >
          {t("create.more")}
        </Anchor>
      )}
    </FormDialog>
  );
}
