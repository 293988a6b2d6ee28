import { Badge, Box, Button, Group, SegmentedControl } from "@mantine/core";
import { DoorOpen } from "lucide-react";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { Page } from "../../core/layout/Page";
import { Row, Rows } from "../../core/layout/Section";
import { useMe } from "../../core/session/useSession";
import { AddButton } from "../../core/ui/AddButton";
import { Empty, Loaded } from "../../core/ui/states";
import { RoomGrid } from "../grid/RoomGrid";
import { isPeriod, NO_TIMES, PeriodInput } from "../PeriodInput";
import { type Period, type Room, roomHref, useRooms } from "../queries";
import NewRequestDialog from "../requests/NewRequestDialog";
import { ANY_ROOM, featuresOf, matching } from "./filters";
import { NewRoomDialog } from "./NewRoomDialog";
import { useRoomSummary } from "./RoomFacts";
import { RoomFilters } from "./RoomFilters";

const VIEWS = ["grid", "list"] as const;

function RoomList({ rooms, onAsk }: { rooms: Room[]; onAsk: (room: string) => void }) {
  const { t } = useTranslation("rooms");
  const me = useMe();
  const summary = useRoomSummary();
  return (
    <Rows>
      {rooms.map((room) => (
        <Row
          key={room.room_name}
          href={roomHref(room.room_name)}
          title={room.friendly_name}
          detail={summary(room)}
        >
          {room.can_decide && !me.admin && <Badge>{t("approvers.you")}</Badge>}
          <Button variant="default" size="xs" onClick={() => onAsk(room.room_name)}>
            {t("request.ask")}
          </Button>
        </Row>
      ))}
    </Rows>
  );
}

export default function RoomsPage() {
  const { t } = useTranslation("rooms");
  const me = useMe();
  const [view, setView] = useState<string>("grid");
  const [filter, setFilter] = useState(ANY_ROOM);
  const [times, setTimes] = useState(NO_TIMES);
  const [adding, setAdding] = useState(false);
  const [asking, setAsking] = useState<{ room: string; period?: Period } | null>(null);
  const period = view === "list" && isPeriod(times) ? times : undefined;
  const all = useRooms();
  const free = useRooms({ after: period?.start_date, before: period?.end_date });
  const add = me.admin && <AddButton onClick={() => setAdding(true)}>{t("room.add")}</AddButton>;
  const nothing = (why: "room" | "search") => (
    <Empty icon={DoorOpen} title={t(`${why}.none`)}>
      {t(why === "room" && me.admin ? "room.noneHintAdmin" : `${why}.noneHint`)}
    </Empty>
  );

  function found(rooms: Room[]) {
    if (view === "grid")
      return <RoomGrid rooms={rooms} empty={nothing("search")} onAsk={setAsking} />;
    if (rooms.length === 0) return nothing("search");
    return <RoomList rooms={rooms} onAsk={(room) => setAsking({ room, period })} />;
  }

  return (
    <Page title={t("rooms")} actions={add} width="full">
      <Loaded query={all} empty={nothing("room")}>
        {(rooms) => (
          <>
            <Group align="flex-end" gap="sm">
              <RoomFilters value={filter} features={featuresOf(rooms)} onChange={setFilter} />
              <SegmentedControl
                ml="auto"
                aria-label={t("search.view")}
                data={VIEWS.map((value) => ({ value, label: t(`search.${value}`) }))}
                value={view}
                onChange={setView}
              />
            </Group>
            {view === "list" && (
              <Box maw={520} role="group" aria-label={t("search.title")}>
                <PeriodInput value={times} onChange={setTimes} />
              </Box>
            )}
            <Loaded query={free}>{(some) => found(matching(some, filter))}</Loaded>
          </>
        )}
      </Loaded>
      {adding && <NewRoomDialog onClose={() => setAdding(false)} />}
      {asking && <NewRequestDialog {...asking} onClose={() => setAsking(null)} />}
    </Page>
  );
}
