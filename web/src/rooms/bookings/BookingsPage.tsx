import { Button } from "@mantine/core";
import { CalendarCheck, ChartNoAxesColumn, CreditCard, ScrollText, Stamp } from "lucide-react";
import { useTranslation } from "react-i18next";
import { Link, useParams } from "wouter";
import type { Me } from "../../core/api/types";
import { Page } from "../../core/layout/Page";
import type { Tab } from "../../core/plugins/slots";
import { TabBar, TabPanel } from "../../core/plugins/Tabs";
import { useMe } from "../../core/session/useSession";
import { Empty, Loaded } from "../../core/ui/states";
import { useGroups } from "../../groups/queries";
import { CardQueue } from "../access/CardQueue";
import { approves, givesCards } from "../queries";
import { ApprovalQueue } from "./ApprovalQueue";
import { BookingLog } from "./BookingLog";
import { Upcoming } from "./GroupBookingsTab";
import { UsageTab } from "./UsageTab";

function MyGroups() {
  const { t } = useTranslation("rooms");
  const none = (
    <Empty icon={CalendarCheck} title={t("upcoming.none")}>
      {t("request.needsGroup")}
    </Empty>
  );
  return (
    <Loaded query={useGroups()} empty={none}>
      {(groups) => groups.map((one) => <Upcoming key={one.gid} group={one} title={one.name} />)}
    </Loaded>
  );
}

const TABS: (Tab & { for?: (me: Me) => boolean })[] = [
  { path: "", label: "rooms:upcoming.mine", icon: CalendarCheck, component: MyGroups },
  {
    path: "approvals",
    label: "rooms:queue.title",
    icon: Stamp,
    component: ApprovalQueue,
    for: approves,
  },
  {
    path: "cards",
    label: "rooms:cards.title",
    icon: CreditCard,
    component: CardQueue,
    for: givesCards,
  },
  { path: "log", label: "rooms:log.title", icon: ScrollText, component: BookingLog },
  {
    path: "usage",
    label: "rooms:usage.title",
    icon: ChartNoAxesColumn,
    component: UsageTab,
    for: approves,
  },
];

export default function BookingsPage() {
  const { t } = useTranslation("rooms");
  const { tab = "" } = useParams();
  const me = useMe();
  const tabs = TABS.filter((one) => one.for?.(me) ?? true);
  return (
    <Page
      title={t("bookings")}
      tabs={<TabBar tabs={tabs} base="/bookings" current={tab} />}
      actions={
        <Button component={Link} href="/rooms" size="xs" variant="default">
          {t("search.title")}
        </Button>
      }
    >
      <TabPanel tabs={tabs} current={tab} props={{}} />
    </Page>
  );
}
