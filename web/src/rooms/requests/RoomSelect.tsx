import { Select, type SelectProps } from "@mantine/core";
import { useTranslation } from "react-i18next";
import type { Room } from "../queries";

export function RoomSelect({ rooms, ...props }: SelectProps & { rooms: Room[] }) {
  const { t } = useTranslation("rooms");
  return (
    <Select
      label={t("room.one")}
      searchable
      nothingFoundMessage={t("search.none")}
      data={rooms.map((room) => ({
        value: room.room_name,
        label: `${room.friendly_name} (${room.room_name})`,
      }))}
      {...props}
    />
  );
}
