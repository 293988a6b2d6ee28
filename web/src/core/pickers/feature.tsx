import type { Feature } from "../plugins/feature";

declare module "../i18n/namespaces" {
  interface Namespaces {
    pickers: typeof import("./en.json");
  }
}

export default {} satisfies Feature;
