import type { Feature } from "../plugins/feature";

declare module "../i18n/namespaces" {
  interface Namespaces {
    uploads: typeof import("./en.json");
  }
}

export default {} satisfies Feature;
