import { Suspense } from "react";
import { useTranslation } from "react-i18next";
import type { LabelKey } from "./namespaces";

function Loaded({ of }: { of: LabelKey }) {
  // `LabelKey` has checked the pair, which the compiler cannot follow through a split.
  const [namespace, key] = of.split(":") as ["common", "save"];
  return useTranslation(namespace).t(key);
}

/** Another feature's string. Loads that feature's namespace without holding up the page. */
export function Label({ of }: { of: LabelKey }) {
  return (
    <Suspense fallback="…">
      <Loaded of={of} />
    </Suspense>
  );
}
