import type { Task } from "../types";
import { type Edit, lastPosition } from "./edits";

export const byPosition = (a: Task, b: Task) => (a.position < b.position ? -1 : 1);

/** Its `position` sorts where the card will be, until the server has given it a real one. */
export function placeBetween(above: Task | undefined, below: Task | undefined): Edit {
  if (!below) return { place: "bottom", position: lastPosition() };
  // Positions are hexadecimal, and "!" sorts before every digit.
  if (!above) return { place: "top", position: `!!${below.position}` };
  return { place: { after: above.id, before: below.id }, position: `${above.position}!` };
}
