import { collate } from "../../core/text/collate";
import { fold } from "../../core/text/fold";
import type { Room } from "../queries";

export interface RoomFilter {
  words: string;
  people: number | string;
  features: string[];
}

export const ANY_ROOM: RoomFilter = { words: "", people: "", features: [] };

/** Each once, as it was first spelled. */
export function featuresOf(rooms: Pick<Room, "features">[]): string[] {
  const all = rooms.flatMap(({ features }) => features).reverse();
  return [...new Map(all.map((one) => [fold(one), one])).values()].sort(collate);
}

export function matching(rooms: Room[], { words, people, features }: RoomFilter): Room[] {
  const wanted = fold(words).split(/\s+/);
  return rooms.filter((room) => {
    const names = fold(`${room.room_name} ${room.friendly_name}`);
    const offered = room.features.map(fold);
    return (
      wanted.every((word) => names.includes(word)) &&
      (room.capacity ?? 0) >= Number(people) &&
      features.every((one) => offered.includes(fold(one)))
    );
  });
}
