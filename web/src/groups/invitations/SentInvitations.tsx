import { useTranslation } from "react-i18next";
import { api } from "../../core/api/client";
import { useAction } from "../../core/api/useAction";
import { Section } from "../../core/layout/Section";
import type { GroupProps } from "../../core/plugins/slots";
import { Avatar } from "../../core/ui/Avatar";
import { Loaded } from "../../core/ui/states";
import { PeopleList } from "../PeopleList";
import { OfferRow } from "./OfferRow";
import { type Invitation, sentKey, useSentInvitations } from "./queries";

function asPerson(invitation: Invitation) {
  const { name, username, email, roles } = invitation;
  return {
    invitation,
    name: name ?? email ?? "",
    username: username ?? "",
    local_admin: roles.includes("manager"),
  };
}

export default function SentInvitations({ group }: GroupProps) {
  const { t } = useTranslation("invitations");
  const { gid } = group;
  const sent = useSentInvitations(gid);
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
            {({ invitation, name, username }) => (
              <OfferRow
                key={invitation.id}
                group={group}
                offer={invitation}
                title={username ? `${name} (@${username})` : name}
                lead={<Avatar name={name} username={username} />}
                onRevoke={() => revoke.mutate(invitation.id)}
              />
            )}
          </PeopleList>
        )}
      </Loaded>
    </Section>
  );
}
