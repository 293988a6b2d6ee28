import { MultiSelect } from "@mantine/core";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { FormDialog } from "../../core/forms/FormDialog";
import type { TopicProps } from "../../core/plugins/slots";
import { personOptions } from "../people";
import { useMembership, useOutsiders } from "./membership";

export default function AddPeopleDialog({
  group,
  topic,
  onClose,
}: TopicProps & { onClose: () => void }) {
  const { t } = useTranslation(["topics", "common"]);
  const { add } = useMembership({ group, topic });
  const [picked, setPicked] = useState<string[]>([]);
  const others = useOutsiders({ group, topic });
  const chosen = picked.filter((one) => others.some(({ username }) => username === one));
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
