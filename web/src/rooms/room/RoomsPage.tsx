import { Badge, Box, Button, Group, NumberInput } from "@mantine/core";
import { DoorOpen } from "lucide-react";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { Page } from "../../core/layout/Page";
import { Row, Rows, Section } from "../../core/layout/Section";
import { useMe } from "../../core/session/useSession";
import { AddButton } from "../../core/ui/AddButton";
import { Empty, Loaded } from "../../core/ui/states";
import { isPeriod, NO_TIMES, PeriodInput } from "../PeriodInput";
import { roomHref, useRooms } from "../queries";
import { NewRequestDialog } from "../requests/NewRequestDialog";
import { NewRoomDialog } from "./NewRoomDialog";
import { useRoomSummary } from "./RoomFacts";

export default function RoomsPage() {
  const { t } = useTranslation("rooms");
  const me = useMe();
  const summary = useRoomSummary();
  const [times, setTimes] = useState(NO_TIMES);
  const [people, setPeople] = useState<string | number>("");
  const [adding, setAdding] = useState(false);
  const [asking, setAsking] = useState<string | null>(null);
  const period = isPeriod(times) ? times : undefined;
  const capacity = Number(people) || undefined;
  const rooms = useRooms({ after: period?.start_date, before: period?.end_date, capacity });
  const searching = Boolean(period ?? capacity);
  const add = me.admin && <AddButton onClick={() => setAdding(true)}>{t("room.add")}</AddButton>;
  const empty = (
    <Empty icon={DoorOpen} title={t(searching ? "search.none" : "room.none")}>
      {t(searching ? "search.noneHint" : "room.noneHint")}
    </Empty>
  );
  return (
    <Page title={t("rooms")} actions={add}>
      {(searching || rooms.data?.length !== 0) && (
        <Section title={t("search.title")}>
          <Group align="flex-start" gap="sm">
            <Box flex="0 1 520px">
              <PeriodInput value={times} onChange={setTimes} />
            </Box>
            <NumberInput
              label={t("search.people")}
              min={1}
              max={100_000}
              clampBehavior="strict"
              allowDecimal={false}
              hideControls
              w={110}
              value={people}
              onChange={setPeople}
            />
          </Group>
        </Section>
      )}
      <Section title={t(period ? "search.free" : searching ? "search.largeEnough" : "search.all")}>
        <Loaded query={rooms} empty={empty}>
          {(found) => (
            <Rows>
              {found.map((room) => (
                <Row
                  key={room.room_name}
                  href={roomHref(room.room_name)}
                  title={room.friendly_name}
                  detail={summary(room)}
                >
                  {room.can_decide && !me.admin && <Badge>{t("approvers.you")}</Badge>}
                  <Button variant="default" size="xs" onClick={() => setAsking(room.room_name)}>
                    {t("request.ask")}
                  </Button>
                </Row>
              ))}
            </Rows>
          )}
        </Loaded>
      </Section>
      {adding && <NewRoomDialog onClose={() => setAdding(false)} />}
      {asking && <NewRequestDialog room={asking} period={period} onClose={() => setAsking(null)} />}
    </Page>
  );
}
