import { Anchor, Button } from "@mantine/core";
import { CalendarCheck } from "lucide-react";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { Link } from "wouter";
import { Section } from "../../core/layout/Section";
import type { GroupProps } from "../../core/plugins/slots";
import { Guarded } from "../../core/ui/Guarded";
import { Empty, Loaded } from "../../core/ui/states";
import { useGroupAccess } from "../../groups/access";
import { useRequests } from "../queries";
import NewRequestDialog from "../requests/NewRequestDialog";
import { RequestRows } from "../requests/RequestRow";

/** A group's requests that are not over. */
export function Upcoming({ group, title }: GroupProps & { title: string }) {
  const { t } = useTranslation("rooms");
  const { whyNotWrite } = useGroupAccess(group);
  const [asking, setAsking] = useState(false);
  const requests = useRequests({ group: group.gid }, { upcoming: true });
  const ask = (
    <Guarded reason={whyNotWrite}>
      <Button variant="default" size="xs" onClick={() => setAsking(true)}>
        {t("request.new")}
      </Button>
    </Guarded>
  );
  return (
    <Section title={title} actions={ask}>
      <Loaded query={requests} empty={<Empty icon={CalendarCheck} title={t("upcoming.none")} />}>
        {(found) => <RequestRows requests={found} withinGroup />}
      </Loaded>
      {asking && <NewRequestDialog gid={group.gid} onClose={() => setAsking(false)} />}
    </Section>
  );
}

export default function GroupBookingsTab({ group }: GroupProps) {
  const { t } = useTranslation("rooms");
  return (
    <>
      <Upcoming group={group} title={t("upcoming.title")} />
      <Anchor component={Link} href={`/bookings/log?group=${group.gid}`} w="fit-content">
        {t("upcoming.past")}
      </Anchor>
    </>
  );
}
