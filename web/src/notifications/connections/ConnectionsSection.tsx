import { Button } from "@mantine/core";
import { useQuery } from "@tanstack/react-query";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { api, body } from "../../core/api/client";
import { Rows, Section } from "../../core/layout/Section";
import { useLive } from "../../core/live/useLive";
import type { GroupProps } from "../../core/plugins/slots";
import { Guarded } from "../../core/ui/Guarded";
import { Loaded } from "../../core/ui/states";
import { useGroupAccess } from "../../groups/access";
import { connectionsKey } from "../queries";
import { ConnectionDialog } from "./ConnectionDialog";
import { ConnectionRow } from "./ConnectionRow";

export default function ConnectionsSection({ group }: GroupProps) {
  const { t } = useTranslation("notifications");
  const { whyNotManage } = useGroupAccess(group);
  const [adding, setAdding] = useState(false);
  const { gid } = group;
  const connections = useQuery({
    queryKey: connectionsKey(gid),
    queryFn: () => body(api.GET("/groups/{gid}/connections", { params: { path: { gid } } })),
    ...useLive([`group/${gid}/connections`]),
  });
  const add = (
    <Guarded reason={whyNotManage}>
      <Button variant="default" onClick={() => setAdding(true)}>
        {t("connections.add")}
      </Button>
    </Guarded>
  );
  return (
    <Section title={t("connections.title")} description={t("connections.hint")} actions={add}>
      <Loaded query={connections}>
        {(list) =>
          list.length > 0 && (
            <Rows>
              {list.map((connection) => (
                <ConnectionRow key={connection.id} group={group} connection={connection} />
              ))}
            </Rows>
          )
        }
      </Loaded>
      {adding && <ConnectionDialog gid={gid} onClose={() => setAdding(false)} />}
    </Section>
  );
}
