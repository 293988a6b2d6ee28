import { useEffect, useState } from "react";

// More than a browser's own toolbars take when they slide in.
const SHORTEST_KEYBOARD = 150;

/** Whether a keyboard is on the screen. Focus does not tell: a field keeps it when Back hides one. */
export function useKeyboard(): boolean {
  const [raised, setRaised] = useState(false);
  useEffect(() => {
    const view = visualViewport;
    if (!view) return;
    const tallestByWidth = new Map<number, number>();
    const measure = () => {
      const width = document.documentElement.clientWidth;
      const height = view.height * view.scale;
      const tallest = Math.max(height, tallestByWidth.get(width) ?? 0);
      tallestByWidth.set(width, tallest);
      const typing = Boolean(document.activeElement?.matches("input, textarea"));
      setRaised(typing && tallest - height > SHORTEST_KEYBOARD);
    };
    measure();
    view.addEventListener("resize", measure);
    return () => view.removeEventListener("resize", measure);
  }, []);
  return raised;
}
