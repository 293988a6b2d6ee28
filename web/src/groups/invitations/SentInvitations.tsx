import { Button } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { api } from "../../core/api/client";
import { useAction } from "../../core/api/useAction";
import { Row, Section } from "../../core/layout/Section";
import type { GroupProps } from "../../core/plugins/slots";
import { Avatar } from "../../core/ui/Avatar";
import { Guarded } from "../../core/ui/Guarded";
import { Loaded } from "../../core/ui/states";
import { useGroupAccess } from "../access";
import { PeopleList } from "../PeopleList";
import { type Invitation, sentKey, useSentInvitations } from "./queries";
import { useOfferDetail } from "./useOfferDetail";

function asPerson(invitation: Invitation) {
  const { name, username, email, roles } = invitation;
  return {
    invitation,
    name: name ?? email ?? "",
    username: username ?? "",
    title: username ? `${name} (@${username})` : email,
    local_admin: roles.includes("manager"),
  };
}

export default function SentInvitations({ group }: GroupProps) {
  const { t } = useTranslation("invitations");
  const { gid } = group;
  const sent = useSentInvitations(gid);
  const detail = useOfferDetail();
  const { whyNotManage } = useGroupAccess(group);
  const revoke = useAction({
    run: (id: string) =>
      api.DELETE("/groups/{gid}/invitations/{id}", { params: { path: { gid, id } } }),
    refresh: [sentKey(gid)],
    success: t("sent.revoked"),
  });
  if (sent.data?.length === 0) return null;
  return (
    <Section title={t("sent.title")} description={t("sent.description")}>
      <Loaded query={sent}>
        {(invitations) => (
          <PeopleList people={invitations.map(asPerson)}>
            {({ invitation, name, username, title }) => (
              <Row
                key={invitation.id}
                lead={<Avatar name={name} username={username} />}
                title={title}
                detail={detail(invitation)}
              >
                <Guarded reason={whyNotManage}>
                  <Button
                    size="xs"
                    variant="default"
                    aria-label={t("offer.revokeNamed", { title })}
                    onClick={() => revoke.mutate(invitation.id)}
                  >
                    {t("offer.revoke")}
                  </Button>
                </Guarded>
              </Row>
            )}
          </PeopleList>
        )}
      </Loaded>
    </Section>
  );
}
