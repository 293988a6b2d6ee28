import { ThemeIcon } from "@mantine/core";
import { Link2 } from "lucide-react";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { api } from "../../core/api/client";
import { useAction } from "../../core/api/useAction";
import { Rows, Section } from "../../core/layout/Section";
import type { GroupProps } from "../../core/plugins/slots";
import { AddButton } from "../../core/ui/AddButton";
import { confirm } from "../../core/ui/confirm";
import { Guarded } from "../../core/ui/Guarded";
import { Loaded } from "../../core/ui/states";
import { useGroupAccess } from "../access";
import { JoinLinkDialog } from "./JoinLinkDialog";
import { OfferRow } from "./OfferRow";
import { linksKey, useJoinLinks } from "./queries";

const ICON = (
  <ThemeIcon variant="default" radius="xl" size={32}>
    <Link2 size={16} />
  </ThemeIcon>
);

export default function JoinLinks({ group }: GroupProps) {
  const { t } = useTranslation("invitations");
  const { gid } = group;
  const links = useJoinLinks(gid);
  const { whyNotManage } = useGroupAccess(group);
  const [creating, setCreating] = useState(false);
  const revoke = useAction({
    run: (id: string) =>
      api.DELETE("/groups/{gid}/join-links/{id}", { params: { path: { gid, id } } }),
    refresh: [linksKey(gid)],
  });

  async function askToRevoke(id: string) {
    const question = { title: t("links.revokeTitle"), message: t("links.revokeText") };
    if (await confirm({ ...question, action: t("offer.revoke"), danger: true })) revoke.mutate(id);
  }

  const create = (
    <Guarded reason={whyNotManage}>
      <AddButton variant="default" onClick={() => setCreating(true)}>
        {t("links.new")}
      </AddButton>
    </Guarded>
  );
  return (
    <Section title={t("links.title")} description={t("links.description")} actions={create}>
      {links.data?.length !== 0 && (
        <Loaded query={links}>
          {(open) => (
            <Rows>
              {open.map((link) => (
                <OfferRow
                  key={link.id}
                  group={group}
                  offer={link}
                  title={link.label ?? t("links.unnamed")}
                  lead={ICON}
                  onRevoke={() => askToRevoke(link.id)}
                />
              ))}
            </Rows>
          )}
        </Loaded>
      )}
      {creating && <JoinLinkDialog group={group} onClose={() => setCreating(false)} />}
    </Section>
  );
}
