import { useTranslation } from "react-i18next";
import { useDates } from "../../core/time/dates";
import type { Invitation, JoinLink } from "./queries";
import { useRoleNames } from "./useRoleNames";

/** The terms of an invitation or a join link in a line, for the group's managers. */
export function useOfferDetail() {
  const { t } = useTranslation("invitations");
  const dates = useDates();
  const roleNames = useRoleNames();
  return (offer: Invitation | JoinLink) =>
    t("offer.detail", {
      roles: roleNames(offer.roles),
      inviter: offer.inviter_name,
      expiry: dates.date(offer.expiry_time),
    });
}
