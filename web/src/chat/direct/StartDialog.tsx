import { MultiSelect } from "@mantine/core";
import { useQueries } from "@tanstack/react-query";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { messageOf } from "../../core/api/errors";
import { FormDialog } from "../../core/forms/FormDialog";
import { useMe } from "../../core/session/useSession";
import { personOptions } from "../../groups/people";
import { membersQuery, useGroups } from "../../groups/queries";
import { useStart } from "./queries";

const MOST_OTHERS = 9;

/** Those who have accepted a group that also holds the reader and everyone picked so far. */
function useReachable(picked: string[]) {
  const { username } = useMe();
  const groups = useGroups().data ?? [];
  const lists = useQueries({ queries: groups.map(({ gid }) => membersQuery(gid)) });
  const people = lists
    .map(({ data = [] }) => data.filter((one) => one.accepted && one.username !== username))
    .filter((members) => picked.every((name) => members.some((one) => one.username === name)))
    .flat();
  const once = new Map(people.map((person) => [person.username, person]));
  return [...once.values()];
}

export default function StartDialog({ onClose }: { onClose: () => void }) {
  const { t } = useTranslation("direct");
  const [picked, setPicked] = useState<string[]>([]);
  const [open, setOpen] = useState(false);
  const people = useReachable(picked);
  const start = useStart();
  return (
    <FormDialog
      title={t("start.title")}
      action={t("start.action")}
      pending={start.isPending}
      onClose={onClose}
      onSubmit={(event) => {
        event.preventDefault();
        if (picked.length === 0) setOpen(true);
        else start.mutate(picked, { onSuccess: onClose });
      }}
    >
      <MultiSelect
        label={t("start.people")}
        description={t("start.hint")}
        error={start.error && messageOf(start.error)}
        data={personOptions(people)}
        nothingFoundMessage={t("start.nobody")}
        maxValues={MOST_OTHERS}
        limit={50}
        searchable
        hidePickedOptions
        selectFirstOptionOnChange
        data-autofocus
        // Left open, the list would cover the button.
        dropdownOpened={open}
        onDropdownOpen={() => setOpen(true)}
        onDropdownClose={() => setOpen(false)}
        onOptionSubmit={() => setOpen(false)}
        value={picked}
        onChange={setPicked}
      />
    </FormDialog>
  );
}
