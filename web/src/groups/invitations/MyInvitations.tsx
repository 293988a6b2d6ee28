import { Button, Group } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { useLocation } from "wouter";
import { api } from "../../core/api/client";
import { useAction } from "../../core/api/useAction";
import { Row, Rows, Section } from "../../core/layout/Section";
import { ErrorState } from "../../core/ui/states";
import { type Invitation, MINE, useMyInvitations } from "./queries";
import { useRoleNames } from "./useRoleNames";

export default function MyInvitations() {
  const { t } = useTranslation("invitations");
  const { data, error, refetch } = useMyInvitations();
  if (!data?.length && !error) return null;
  return (
    <Section title={t("mine.title")}>
      {data ? (
        <Rows>
          {data.map((invitation) => (
            <Waiting key={invitation.id} invitation={invitation} />
          ))}
        </Rows>
      ) : (
        <ErrorState error={error} retry={refetch} />
      )}
    </Section>
  );
}

function Waiting({ invitation }: { invitation: Invitation }) {
  const { t } = useTranslation("invitations");
  const [, navigate] = useLocation();
  const roleNames = useRoleNames();
  const params = { path: { id: invitation.id } };
  const accept = useAction({
    run: () => api.POST("/invitations/{id}/accept", { params }),
    refresh: [MINE, ["groups"]],
    onSuccess: () => navigate(`/groups/${invitation.gid}`),
  });
  const decline = useAction({
    run: () => api.POST("/invitations/{id}/decline", { params }),
    refresh: [MINE],
  });
  const sentence = t("invitedBy", {
    name: invitation.inviter_name,
    username: invitation.inviter_username,
    roles: roleNames(invitation.roles),
  });
  // The column is narrow, so the buttons go below the words.
  const detail = (
    <>
      {sentence}
      <Group gap="xs" mt="xs">
        <Button size="xs" loading={accept.isPending} onClick={() => accept.mutate()}>
          {t("accept")}
        </Button>
        <Button
          size="xs"
          variant="default"
          loading={decline.isPending}
          onClick={() => decline.mutate()}
        >
          {t("decline")}
        </Button>
      </Group>
    </>
  );
  return <Row title={invitation.group_name} detail={detail} />;
}
