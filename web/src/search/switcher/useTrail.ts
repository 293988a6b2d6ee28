import { useEffect, useEffectEvent } from "react";
import { useDraft } from "../../core/forms/useDraft";

const LONGEST = 60;

/** The paths that the reader has been to, the latest first. Like a draft, it goes at sign-out. */
export function useTrail(location: string): string[] {
  const { text, set } = useDraft("trail");
  const trail = text.split(" ");
  const note = useEffectEvent(() =>
    set([...new Set([window.location.pathname, ...trail])].slice(0, LONGEST).join(" ")),
  );
  useEffect(() => {
    if (location) note();
  }, [location]);
  return trail;
}
