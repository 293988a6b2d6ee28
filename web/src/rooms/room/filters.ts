import type { Room } from "../queries";

export interface RoomFilter {
  words: string;
  people: number | string;
  features: string[];
}

export const ANY_ROOM: RoomFilter = { words: "", people: "", features: [] };

const folded = (text: string) => text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();

/** Each once, as it was first spelled. */
export function featuresOf(rooms: Pick<Room, "features">[]): string[] {
  const all = rooms.flatMap(({ features }) => features).reverse();
  return [...new Map(all.map((one) => [folded(one), one])).values()].sort();
}

export function matching(rooms: Room[], { words, people, features }: RoomFilter): Room[] {
  const wanted = folded(words).split(/\s+/);
  return rooms.filter((room) => {
    const names = folded(`${room.room_name} ${room.friendly_name}`);
    const offered = room.features.map(folded);
    return (
      wanted.every((word) => names.includes(word)) &&
      (room.capacity ?? 0) >= Number(people) &&
      features.every((one) => offered.includes(folded(one)))
    );
  });
}
