import { Anchor, Button, Group, NativeSelect, Text } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { useTranslation } from "react-i18next";
import { api } from "../../core/api/client";
import { useAction } from "../../core/api/useAction";
import { useDates } from "../../core/time/dates";
import { confirm } from "../../core/ui/confirm";
import { Loaded } from "../../core/ui/states";
import { JoinLinkDialog } from "./JoinLinkDialog";
import { type JoinLink, linksKey, useCreateLink, useJoinLinks } from "./queries";
import { NoCode, SharedLink } from "./SharedLink";
import { termsBody, USUAL_TERMS } from "./TermsFields";
import { useOfferDetail } from "./useOfferDetail";
import type { WayProps } from "./Way";

type Props = Omit<WayProps, "onClose">;

/** The group's newest join link, or the one chosen, or the offer to make the first. */
export function JoinLinkPanel({ group, show }: Props) {
  const { t } = useTranslation("invitations");
  const links = useJoinLinks(group.gid);
  const create = useCreateLink(group.gid);
  const another = (label: string) => (
    <Anchor
      component="button"
      size="sm"
      onClick={() => show(<JoinLinkDialog group={group} onClose={() => show(null)} />)}
    >
      {label}
    </Anchor>
  );
  const first = (
    <NoCode title={t("links.first")} text={t("links.firstHint", { days: USUAL_TERMS.days })}>
      <Button
        data-autofocus
        loading={create.isPending}
        onClick={() => create.mutate(termsBody(USUAL_TERMS))}
      >
        {t("links.create")}
      </Button>
      {another(t("links.otherTerms"))}
    </NoCode>
  );
  return (
    <Loaded query={links} empty={first}>
      {(open) => (
        <Chosen group={group} show={show} links={open}>
          {another(t("links.new"))}
        </Chosen>
      )}
    </Loaded>
  );
}

function Chosen({
  group,
  show,
  links,
  children,
}: Props & { links: JoinLink[]; children: ReactNode }) {
  const { t } = useTranslation("invitations");
  const { gid } = group;
  const dates = useDates();
  const detail = useOfferDetail();
  const [chosen, choose] = useState<string>();
  const revoke = useAction({
    run: (id: string) =>
      api.DELETE("/groups/{gid}/join-links/{id}", { params: { path: { gid, id } } }),
    refresh: [linksKey(gid)],
  });
  const link = links.find(({ id }) => id === chosen) ?? links[0];
  if (!link) return null;

  async function askToRevoke(id: string) {
    const question = { title: t("links.revokeTitle"), message: t("links.revokeText") };
    if (await confirm({ ...question, action: t("offer.revoke"), danger: true })) revoke.mutate(id);
  }

  const options = links.map(({ id, label, creation_time }) => ({
    value: id,
    label: label ?? t("links.unnamed", { date: dates.date(creation_time) }),
  }));
  return (
    <>
      {links.length > 1 && (
        <NativeSelect
          aria-label={t("links.title")}
          mb="sm"
          data={options}
          value={link.id}
          onChange={(event) => choose(event.currentTarget.value)}
        />
      )}
      <SharedLink group={group} link={link} show={show} />
      <Group gap="4px 16px" mt="xs">
        <Text size="sm" c="dimmed" me="auto">
          {detail(link)}
        </Text>
        <Group gap="md">
          {children}
          <Anchor component="button" size="sm" onClick={() => askToRevoke(link.id)}>
            {t("offer.revoke")}
          </Anchor>
        </Group>
      </Group>
    </>
  );
}
