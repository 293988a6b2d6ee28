import { ScrollText } from "lucide-react";
import { lazy, useState } from "react";
import { useTranslation } from "react-i18next";
import { Rows, Section } from "../../core/layout/Section";
import type { GroupProps } from "../../core/plugins/slots";
import { AddButton } from "../../core/ui/AddButton";
import { Deferred } from "../../core/ui/Deferred";
import { Guarded } from "../../core/ui/Guarded";
import { Empty, Loaded } from "../../core/ui/states";
import { useGroupAccess } from "../access";
import { useLog } from "../queries";
import { LogRow } from "./LogRow";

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
