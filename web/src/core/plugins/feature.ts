import type { ComponentType } from "react";
import type { SlotName, Slots } from "./slots";

export interface FeatureRoute {
  /** A wouter pattern, such as "/board/:id/*?". The page reads it with `useParams()`. */
  path: string;
  /**
   * - "signed-in" (the default): inside the app; visitors are sent to sign in first.
   * - "either": inside the app, or under a plain header for visitors.
   * - "public": alone on the screen, for anyone.
   */
  access?: "signed-in" | "either" | "public";
  component: ComponentType;
}

/** The default export of a feature's `feature.tsx`. It loads eagerly, so it stays tiny. */
export interface Feature {
  routes?: FeatureRoute[];
  slots?: { [Name in SlotName]?: Slots[Name][] };
}
