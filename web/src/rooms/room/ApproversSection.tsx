import { Button } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { api } from "../../core/api/client";
import { useAction } from "../../core/api/useAction";
import { Row, Rows, Section } from "../../core/layout/Section";
import { AFFECTED, personPath, type Room } from "../queries";
import { UsernameForm } from "../UsernameForm";

const APPROVER = "/rooms/{room}/approvers/{username}";
const APPLICANT = "/rooms/{room}/approver-requests/{username}";

function RowButton({ run, children }: { run: () => Promise<unknown>; children: string }) {
  const action = useAction({ run, refresh: AFFECTED });
  return (
    <Button variant="default" size="xs" loading={action.isPending} onClick={() => action.mutate()}>
      {children}
    </Button>
  );
}

/** Those who have asked to approve a room, for an admin to grant or refuse. */
export function ApplicantRows({ room }: { room: Room }) {
  const { t } = useTranslation("rooms");
  return room.approver_requests.map(({ username, name }) => {
    const path = personPath(room.room_name, username);
    const detail = t("approvers.asks", { username, room: room.friendly_name });
    return (
      <Row key={username} title={name} detail={detail}>
        <RowButton run={() => api.DELETE(APPLICANT, path)}>{t("approvers.refuse")}</RowButton>
        <RowButton run={() => api.PUT(APPROVER, path)}>{t("approvers.grant")}</RowButton>
      </Row>
    );
  });
}

export function ApproversSection({ room }: { room: Room }) {
  const { t } = useTranslation(["rooms", "common"]);
  return (
    <Section title={t("approvers.title")} description={t("approvers.hint")}>
      <UsernameForm
        action={t("approvers.add")}
        run={(username) => api.PUT(APPROVER, personPath(room.room_name, username))}
      />
      <Rows>
        <ApplicantRows room={room} />
        {room.approvers.map(({ username, name }) => (
          <Row key={username} title={name} detail={username}>
            <RowButton run={() => api.DELETE(APPROVER, personPath(room.room_name, username))}>
              {t("common:remove")}
            </RowButton>
          </Row>
        ))}
      </Rows>
    </Section>
  );
}
