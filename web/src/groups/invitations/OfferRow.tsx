import { Button } from "@mantine/core";
import type { ReactNode } from "react";
import { useTranslation } from "react-i18next";
import { Row } from "../../core/layout/Section";
import type { GroupProps } from "../../core/plugins/slots";
import { useDates } from "../../core/time/dates";
import { Guarded } from "../../core/ui/Guarded";
import { useGroupAccess } from "../access";
import type { Invitation, JoinLink } from "./queries";
import { useRoleNames } from "./useRoleNames";

interface Props extends GroupProps {
  offer: Invitation | JoinLink;
  title: string;
  lead: ReactNode;
  onRevoke: () => void;
}

/** An invitation or a join link, as the group's managers see it. */
export function OfferRow({ group, offer, title, lead, onRevoke }: Props) {
  const { t } = useTranslation("invitations");
  const dates = useDates();
  const roleNames = useRoleNames();
  const { whyNotManage } = useGroupAccess(group);
  const detail = t("offer.detail", {
    roles: roleNames(offer.roles),
    inviter: offer.inviter_name,
    expiry: dates.date(offer.expiry_time),
  });
  return (
    <Row lead={lead} title={title} detail={detail}>
      <Guarded reason={whyNotManage}>
        <Button
          size="xs"
          variant="default"
          aria-label={t("offer.revokeNamed", { title })}
          onClick={onRevoke}
        >
          {t("offer.revoke")}
        </Button>
      </Guarded>
    </Row>
  );
}
