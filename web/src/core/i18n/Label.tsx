import { useTranslation } from "react-i18next";
import { Deferred } from "../ui/Deferred";
import type { LabelKey } from "./namespaces";

/** Another feature's string. Suspends until that feature's namespace has loaded. */
export function LabelText({ of }: { of: LabelKey }) {
  // `LabelKey` has checked the pair, which the compiler cannot follow through a split.
  const [namespace, key] = of.split(":") as ["common", "save"];
  return useTranslation(namespace).t(key);
}

/** The same, without holding up the page. */
export function Label({ of }: { of: LabelKey }) {
  return (
    <Deferred fallback="…">
      <LabelText of={of} />
    </Deferred>
  );
}
