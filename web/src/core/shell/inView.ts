import { useEffect } from "react";
import { createSignal } from "../ui/signal";

/** The link of what a dialog or a panel shows, which the page's path does not say. */
export const inView = createSignal<string | null>(null);

export function useInView(link: string) {
  useEffect(() => {
    inView.set(link);
    return () => inView.set(null);
  }, [link]);
}
