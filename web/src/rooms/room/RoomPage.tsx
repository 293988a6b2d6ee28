import { Button } from "@mantine/core";
import { CalendarRange, CreditCard, Settings } from "lucide-react";
import { lazy, useState } from "react";
import { useTranslation } from "react-i18next";
import { useParams } from "wouter";
import { Page } from "../../core/layout/Page";
import { Slot } from "../../core/plugins/Slot";
import type { Tab } from "../../core/plugins/slots";
import { TabBar, TabPanel } from "../../core/plugins/Tabs";
import { useMe } from "../../core/session/useSession";
import { Loaded } from "../../core/ui/states";
import { givesCards, type Room, roomHref, useRoom, useRoomName } from "../queries";
import NewRequestDialog from "../requests/NewRequestDialog";
import { useRoomSummary } from "./RoomFacts";

type RoomTab = Tab<{ room: Room }>;

const WEEK: RoomTab = {
  path: "",
  label: "rooms:week.title",
  icon: CalendarRange,
  component: lazy(() => import("./WeekTab")),
};
const ACCESS: RoomTab = {
  path: "access",
  label: "rooms:cards.title",
  icon: CreditCard,
  component: lazy(() => import("../access/AccessTab")),
};
const SETTINGS: RoomTab = {
  path: "settings",
  label: "rooms:room.settings",
  icon: Settings,
  component: lazy(() => import("./RoomSettingsTab")),
};

function RoomTabs({ room, tab }: { room: Room; tab: string }) {
  const { t } = useTranslation("rooms");
  const me = useMe();
  const summary = useRoomSummary();
  const [asking, setAsking] = useState(false);
  const tabs = [WEEK, ...(givesCards(me) ? [ACCESS] : []), ...(me.admin ? [SETTINGS] : [])];
  return (
    <Page
      title={room.friendly_name}
      description={summary(room)}
      parent={{ href: "/rooms", label: t("rooms") }}
      width={tab ? "narrow" : "full"}
      tabs={tabs.length > 1 && <TabBar tabs={tabs} base={roomHref(room.room_name)} current={tab} />}
      actions={
        <>
          <Slot name="room.actions" props={{ room }} />
          <Button size="xs" onClick={() => setAsking(true)}>
            {t("request.thisRoom")}
          </Button>
        </>
      }
    >
      <TabPanel tabs={tabs} current={tab} props={{ room }} />
      {asking && <NewRequestDialog room={room.room_name} onClose={() => setAsking(false)} />}
    </Page>
  );
}

export default function RoomPage() {
  const { tab = "" } = useParams();
  const name = useRoomName();
  const room = useRoom(name);
  return <Loaded query={room}>{(data) => <RoomTabs key={name} room={data} tab={tab} />}</Loaded>;
}
