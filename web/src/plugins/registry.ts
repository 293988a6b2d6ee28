import { useSession, useSite } from "../session/useSession";
import type { Feature } from "./feature";
import type { Entry, PropsOf, SlotName, Slots } from "./slots";

const DEFAULT_ORDER = 50;

const features = Object.entries(
  import.meta.glob<Feature>("../*/feature.tsx", { eager: true, import: "default" }),
);

export const routes = features.flatMap(([, feature]) => feature.routes ?? []);

/** The entries that features put in a slot and whose `when` holds, in order. */
export function useSlot<Name extends SlotName>(name: Name, props: PropsOf<Name>) {
  const context = { ...(props as object), me: useSession(), site: useSite() };
  const entries = features.flatMap(([file, feature]) => {
    const own = (feature.slots?.[name] ?? []) as Entry<object>[];
    return own.map((entry, index) => ({ ...entry, key: `${file}#${index}` }));
  });
  return entries
    .filter((entry) => entry.when?.(context) ?? true)
    .sort((a, b) => (a.order ?? DEFAULT_ORDER) - (b.order ?? DEFAULT_ORDER)) as (Slots[Name] & {
    key: string;
  })[];
}
