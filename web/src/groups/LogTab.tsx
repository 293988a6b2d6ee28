import { ScrollText } from "lucide-react";
import { lazy, useState } from "react";
import { useTranslation } from "react-i18next";
import type { GroupProps } from "../plugins/slots";
import { AddButton } from "../ui/AddButton";
import { Deferred } from "../ui/Deferred";
import { Guarded } from "../ui/Guarded";
import { Rows, Section } from "../ui/Section";
import { Empty, Loaded } from "../ui/states";
import { useGroupAccess } from "./access";
import { LogRow } from "./LogRow";
import { useLog } from "./queries";

const NewEntryDialog = lazy(() => import("./NewEntryDialog"));

export default function LogTab({ group }: GroupProps) {
  const { t } = useTranslation("groups");
  const { gid } = group;
  const { whyNotManage } = useGroupAccess(group);
  const [adding, setAdding] = useState(false);
  const log = useLog(gid);
  const add = (
    <Guarded reason={whyNotManage}>
      <AddButton onClick={() => setAdding(true)}>{t("log.new")}</AddButton>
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
      <Deferred>{adding && <NewEntryDialog gid={gid} onClose={() => setAdding(false)} />}</Deferred>
    </Section>
  );
}
