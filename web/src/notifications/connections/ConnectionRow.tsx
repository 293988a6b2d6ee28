import { Webhook } from "lucide-react";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { api, body } from "../../core/api/client";
import { useAction } from "../../core/api/useAction";
import { Row } from "../../core/layout/Section";
import type { GroupProps } from "../../core/plugins/slots";
import { useGroupAccess } from "../../groups/access";
import { Problem, TestResult } from "../delivery/TestControls";
import { useTest } from "../delivery/useTest";
import { WebhookControls } from "../delivery/WebhookControls";
import { SERVICES } from "../events";
import { type Connection, connectionsKey } from "../queries";
import { ConnectionDialog } from "./ConnectionDialog";

export function ConnectionRow({ group, connection }: GroupProps & { connection: Connection }) {
  const { t } = useTranslation("notifications");
  const { whyNotManage } = useGroupAccess(group);
  const [editing, setEditing] = useState(false);
  const { gid } = group;
  const { name, problem } = connection;
  const params = { path: { gid, id: connection.id } };
  const test = useTest(
    () => api.POST("/groups/{gid}/connections/{id}/tests", { params }),
    connectionsKey(gid),
  );
  const remove = useAction({
    run: () => body(api.DELETE("/groups/{gid}/connections/{id}", { params })),
    refresh: [connectionsKey(gid)],
  });

  const facts = [
    SERVICES[connection.service].name,
    t("connections.eventCount", { count: connection.events.length }),
    connection.topics.join(", "),
  ];
  const detail = (
    <>
      {facts.filter(Boolean).join(" · ")}
      {problem && <Problem>{problem}</Problem>}
      <TestResult test={test} />
    </>
  );
  return (
    <Row lead={<Webhook size={18} />} title={name} detail={detail}>
      <WebhookControls
        name={name}
        test={test}
        whyNot={whyNotManage}
        onEdit={() => setEditing(true)}
        onRemove={() => remove.mutate()}
      />
      {editing && (
        <ConnectionDialog gid={gid} connection={connection} onClose={() => setEditing(false)} />
      )}
    </Row>
  );
}
