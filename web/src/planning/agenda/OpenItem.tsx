import { Modal, Stack, Text } from "@mantine/core";
import { useQuery } from "@tanstack/react-query";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { EventDetails } from "../../calendar/event/EventDetails";
import { EditEventDialog } from "../../calendar/event/EventDialogs";
import { ScopeDialog } from "../../calendar/event/ScopeDialog";
import { useEventActions } from "../../calendar/event/useEventActions";
import type { EventProps } from "../../calendar/queries";
import { useWording } from "../../calendar/wording";
import { useReturnFocus } from "../../core/ui/useReturnFocus";
import { topicsQuery, useGroups } from "../../groups/queries";
import type { AgendaItem } from "./agenda";

interface Props {
  item: AgendaItem;
  onClose: () => void;
}

function EventDialogs({ onClose, ...props }: EventProps & Pick<Props, "onClose">) {
  const [doing, setDoing] = useState<"reading" | "editing" | "deleting">("reading");
  const actions = useEventActions(props);

  async function remove() {
    setDoing("deleting");
    await actions.remove(props.event);
    onClose();
  }

  if (doing === "deleting") return actions.question && <ScopeDialog {...actions.question} />;
  if (doing === "editing")
    return <EditEventDialog {...props} onClose={onClose} onSaved={onClose} />;
  return (
    <EventDetails
      {...props}
      onClose={onClose}
      onEdit={() => setDoing("editing")}
      onDelete={remove}
    />
  );
}

function GroupEvent({ item: { gid, topic_id, event }, onClose }: Props) {
  const group = useGroups().data?.find((one) => one.gid === gid);
  const topic = useQuery(topicsQuery(gid ?? 0)).data?.find(({ id }) => id === topic_id);
  return group && topic && event && <EventDialogs {...{ group, topic, event, onClose }} />;
}

function OwnEvent({ item, onClose }: Props) {
  const { t } = useTranslation("planning");
  const { when } = useWording();
  useReturnFocus();
  if (!item.personal) return null;
  const { calendar, location, busy } = item.personal;
  const duration = (Date.parse(item.end_time) - Date.parse(item.time)) / 60_000;
  return (
    <Modal opened title={item.name} onClose={onClose} style={{ overflowWrap: "anywhere" }}>
      <Stack gap={6}>
        <Text>{when({ ...item, ...item.personal, duration })}</Text>
        {location && <Text>{location}</Text>}
        <Text c="dimmed" size="sm">
          {t(busy ? "own.showsBusy" : "own.showsFree", { calendar })}
        </Text>
      </Stack>
    </Modal>
  );
}

/** An event of the agenda, in a dialog over the page that lists it. */
export default function OpenItem(props: Props) {
  return props.item.event ? <GroupEvent {...props} /> : <OwnEvent {...props} />;
}
