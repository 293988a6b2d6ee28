import type { ReactNode } from "react";
import type { Effect, Placed } from "../../core/plugins/commands";
import type { Named } from "./ranking";

/** One thing to choose in the switcher. */
export interface Line extends Named {
  key: string;
  icon: ReactNode;
  /** What sort of thing it is, at the line's end. */
  sort?: string;
  /** The id of its chat, whose unread messages it shows. */
  chat?: string;
  does: Effect | Placed;
}

export interface Section {
  title?: string;
  lines: Line[];
}
