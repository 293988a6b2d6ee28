import { MultiSelect } from "@mantine/core";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { FormDialog } from "../../core/forms/FormDialog";
import type { TopicProps } from "../../core/plugins/slots";
import { personOptions } from "../people";
import { useMembers, useTopicMembers } from "../queries";
import { useMembership } from "./membership";

export default function AddPeopleDialog({
  group,
  topic,
  onClose,
}: TopicProps & { onClose: () => void }) {
  const { t } = useTranslation(["topics", "common"]);
  const { add } = useMembership({ group, topic });
  const [picked, setPicked] = useState<string[]>([]);
  const inside = new Set(useTopicMembers(group, topic).data?.map(({ username }) => username));
  const others = useMembers(group.gid).data?.filter(({ username }) => !inside.has(username)) ?? [];
  const chosen = picked.filter((username) => !inside.has(username));
  return (
    <FormDialog
      title={t("members.add")}
      action={t("common:add")}
      pending={add.isPending}
      onClose={onClose}
      onSubmit={(event) => {
        event.preventDefault();
        add.mutate(chosen, { onSuccess: onClose });
      }}
    >
      <MultiSelect
        label={t("members.people")}
        description={t("members.addHint")}
        data={personOptions(others)}
        nothingFoundMessage={t("members.nobodyLeft")}
        limit={50}
        searchable
        hidePickedOptions
        value={chosen}
        onChange={setPicked}
      />
    </FormDialog>
  );
}
