import { Button, Group } from "@mantine/core";
import { DoorOpen } from "lucide-react";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { api } from "../../core/api/client";
import { useAction } from "../../core/api/useAction";
import type { PropsOf } from "../../core/plugins/slots";
import { Guarded } from "../../core/ui/Guarded";
import { useGroupAccess } from "../../groups/access";
import { AFFECTED, useRequests, useRooms } from "../queries";
import NewRequestDialog from "./NewRequestDialog";

/** For an event with no room: ask for one, or tie a booking that the group already has then. */
export default function EventBooking({ group, topic, event }: PropsOf<"event.details">) {
  const { t } = useTranslation("rooms");
  const { whyNotWrite } = useGroupAccess(group);
  const [asking, setAsking] = useState(false);
  const rooms = useRooms().data;
  const during = useRequests({ group: group.gid, after: event.time, before: event.end_time });
  const address = { topic: topic.topic, id: event.id };
  const tie = useAction({
    run: (id: string) =>
      api.PATCH("/requests/{id}", { params: { path: { id } }, body: { event: address } }),
    refresh: AFFECTED,
  });
  if (!rooms?.length) return null;
  return (
    <Group gap="xs">
      <Guarded reason={whyNotWrite}>
        <Button
          variant="default"
          size="xs"
          leftSection={<DoorOpen size={14} />}
          onClick={() => setAsking(true)}
        >
          {t("request.new")}
        </Button>
      </Guarded>
      {during.data
        ?.filter((request) => request.can_edit && !request.event)
        .map(({ id, room_friendly }) => (
          <Button key={id} variant="default" size="xs" onClick={() => tie.mutate(id)}>
            {t("event.tie", { room: room_friendly })}
          </Button>
        ))}
      {asking && (
        <NewRequestDialog
          gid={group.gid}
          title={event.name}
          period={{ start_date: event.time, end_date: event.end_time }}
          event={address}
          repeats={Boolean(event.rrule)}
          onClose={() => setAsking(false)}
        />
      )}
    </Group>
  );
}
