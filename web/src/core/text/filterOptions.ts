import type { OptionsFilter } from "@mantine/core";
import { fold } from "./fold";

/** How every select narrows its options: Mantine's own way minds accents. */
export const filterOptions: OptionsFilter = ({ options, search, limit }) => {
  const wanted = fold(search).trim();
  const matches = ({ label }: { label: string }) => fold(label).includes(wanted);
  return options
    .map((one) => ("items" in one ? { ...one, items: one.items.filter(matches) } : one))
    .filter((one) => ("items" in one ? one.items.length : matches(one)))
    .slice(0, limit);
};
