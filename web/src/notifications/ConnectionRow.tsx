import { Webhook } from "lucide-react";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { api, body } from "../api/client";
import { useAction } from "../api/useAction";
import { useGroupAccess } from "../groups/access";
import type { GroupProps } from "../plugins/slots";
import { Row } from "../ui/Section";
import { ConnectionDialog } from "./ConnectionDialog";
import { SERVICES } from "./events";
import { type Connection, connectionsKey } from "./queries";
import { Problem, TestResult } from "./TestControls";
import { useTest } from "./useTest";
import { WebhookControls } from "./WebhookControls";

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
