import { useEffect, useState } from "react";

/** Gives the focus back on unmounting. Mantine does so only for a dialog that stays mounted. */
export function useReturnFocus() {
  const [opener] = useState(document.activeElement);
  useEffect(() => {
    if (opener instanceof HTMLElement) return () => opener.focus({ preventScroll: true });
  }, [opener]);
}
