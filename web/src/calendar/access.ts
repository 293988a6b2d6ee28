import { useTranslation } from "react-i18next";
import type { TopicProps } from "../core/plugins/slots";
import { useMe } from "../core/session/useSession";
import { useGroupAccess } from "../groups/access";
import type { EventProps } from "./queries";

export function useWhyNotPlan({ group, topic }: TopicProps): string | null {
  const { t } = useTranslation("calendar");
  const { whyNotWrite } = useGroupAccess(group);
  return whyNotWrite ?? (topic.event_perm ? null : t("event.cannotPlan"));
}

export function useWhyNotDelete({ group, event }: EventProps): string | null {
  const { t } = useTranslation("calendar");
  const { whyNotWrite, manages } = useGroupAccess(group);
  const isAuthor = useMe().username === event.username;
  return whyNotWrite ?? (manages || isAuthor ? null : t("event.cannotDelete"));
}
