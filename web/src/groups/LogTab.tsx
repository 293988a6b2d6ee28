import { Button, Textarea } from "@mantine/core";
import { useForm } from "@mantine/form";
import { Plus, ScrollText } from "lucide-react";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { api } from "../api/client";
import { useAction } from "../api/useAction";
import type { GroupProps } from "../plugins/slots";
import { FormDialog } from "../ui/FormDialog";
import { Guarded } from "../ui/Guarded";
import { Rows, Section } from "../ui/Section";
import { Empty, Loaded } from "../ui/states";
import { useGroupAccess } from "./access";
import { LogRow } from "./LogRow";
import { useLog } from "./queries";

function NewEntryDialog({ gid, onClose }: { gid: number; onClose: () => void }) {
  const { t } = useTranslation("groups");
  const form = useForm({ initialValues: { description: "" } });
  const add = useAction({
    run: (body: typeof form.values) =>
      api.POST("/groups/{gid}/log", { params: { path: { gid } }, body }),
    refresh: [["groups", gid, "log"]],
    form,
    onSuccess: onClose,
  });
  return (
    <FormDialog
      title={t("log.new")}
      action={t("log.add")}
      pending={add.isPending}
      onSubmit={form.onSubmit((values) => add.mutate(values))}
      onClose={onClose}
    >
      <Textarea
        label={t("log.what")}
        description={t("log.permanent")}
        autosize
        minRows={3}
        maxRows={12}
        required
        data-autofocus
        {...form.getInputProps("description")}
      />
    </FormDialog>
  );
}

export default function LogTab({ group }: GroupProps) {
  const { t } = useTranslation("groups");
  const { gid } = group;
  const { whyNotManage } = useGroupAccess(group);
  const [adding, setAdding] = useState(false);
  const log = useLog(gid);
  const add = (
    <Guarded reason={whyNotManage}>
      <Button size="xs" leftSection={<Plus size={15} />} onClick={() => setAdding(true)}>
        {t("log.new")}
      </Button>
    </Guarded>
  );
  const empty = (
    <Empty icon={ScrollText} title={t("log.empty")}>
      {t("log.emptyHint")}
    </Empty>
  );
  return (
    <Section title={t("tabs.log")} description={t("log.hint")} actions={add}>
      <Loaded query={log} empty={empty}>
        {(entries) => (
          <Rows>
            {entries.map((entry) => (
              <LogRow key={entry.id} group={group} entry={entry} />
            ))}
          </Rows>
        )}
      </Loaded>
      {adding && <NewEntryDialog gid={gid} onClose={() => setAdding(false)} />}
    </Section>
  );
}
