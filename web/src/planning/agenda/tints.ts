import { useGroups } from "../../groups/queries";
import classes from "./Agenda.module.css";
import type { AgendaItem } from "./agenda";

// In an order that keeps neighbours far apart.
const TINTS = "indigo teal pink yellow cyan grape lime red blue green violet brown".split(" ");

/** Groups take colours from the front and calendars from the back, so neither shifts the other. */
export const tintAt = (at: number) => TINTS.at(at % TINTS.length);

/** The class that sets `--tint` to the colour that an item's group has in the calendar. */
export function useTints() {
  const groups = useGroups().data ?? [];
  return (item: AgendaItem) => {
    const at = groups.findIndex(({ gid }) => gid === item.gid);
    return at < 0 ? "" : classes[tintAt(at) ?? ""];
  };
}
