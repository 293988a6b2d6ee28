import type { Me, Site } from "../api/types";
import { useSession, useSite } from "../session/useSession";
import type { Feature } from "./feature";
import type { Entry, PropsOf, SlotName, Slots } from "./slots";

const DEFAULT_ORDER = 50;

const files = import.meta.glob<Feature>("/src/**/feature.tsx", { eager: true, import: "default" });

// Entries that tie in a slot follow their features' names, wherever the folders lie.
const features = Object.entries(files)
  .map(([file, feature]) => [file.split("/").at(-2) ?? "", feature] as const)
  .sort(([one], [other]) => (one < other ? -1 : 1));

export const routes = features.flatMap(([, feature]) => feature.routes ?? []);

/** The entries whose `when` holds, by their `order`. */
export function inOrder<T extends Entry<object>>(
  entries: T[],
  context: { me: Me | null; site: Site },
) {
  return entries
    .filter((entry) => entry.when?.(context) ?? true)
    .sort((a, b) => (a.order ?? DEFAULT_ORDER) - (b.order ?? DEFAULT_ORDER));
}

/** The entries that features put in a slot and whose `when` holds, in order. */
export function useSlot<Name extends SlotName>(name: Name, props: PropsOf<Name>) {
  const context = { ...(props as object), me: useSession(), site: useSite() };
  const entries = features.flatMap(([folder, feature]) => {
    const own = (feature.slots?.[name] ?? []) as Entry<object>[];
    return own.map((entry, index) => ({ ...entry, key: `${folder}#${index}` }));
  });
  return inOrder(entries, context) as (Slots[Name] & { key: string })[];
}
