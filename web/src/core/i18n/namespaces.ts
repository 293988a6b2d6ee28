/** Each feature adds its namespace here, from its own feature.tsx. */
export interface Namespaces {
  common: typeof import("../common/en.json");
}

declare module "i18next" {
  interface CustomTypeOptions {
    defaultNS: "common";
    resources: Namespaces;
  }
}

type Keys<Strings> = {
  [Key in keyof Strings & string]: Strings[Key] extends string
    ? Key
    : `${Key}.${Keys<Strings[Key]>}`;
}[keyof Strings & string];

/** A string named from outside its component, as "namespace:key". */
export type LabelKey = {
  [Name in keyof Namespaces]: `${Name}:${Keys<Namespaces[Name]>}`;
}[keyof Namespaces];
