import type { LucideIcon } from "lucide-react";
import type { ReactNode } from "react";
import type { Group, Schemas, Topic } from "../api/types";
import type { LabelKey } from "../i18n/namespaces";
import type { Entry } from "./slots";

/** What choosing a line of the switcher does: go somewhere, open a dialog, or call the API. */
export type Effect =
  { href: string } | { dialog: (close: () => void) => ReactNode } | { run: () => Promise<unknown> };

/** Where a command may act. A topic comes with its group. */
export interface Target {
  group?: Group;
  topic?: Topic;
  board?: Schemas["BoardView"];
}

/** A command that first asks where. It is offered the places for which `at` gives an effect. */
export interface Placed {
  at: (target: Target) => Effect | false | undefined;
}

/** A line of the switcher. A feature's `commands.tsx` exports a list of them by default. */
export type Command = Entry<object> & {
  label: LabelKey;
  /** Other words that people may type for it. */
  also?: LabelKey;
  icon: LucideIcon;
} & (Effect | Placed);
