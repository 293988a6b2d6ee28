import { useLocalStorage } from "@mantine/hooks";
import { useSite } from "../../core/session/useSession";

/** "Keep me signed in", as this browser last chose. An installed app is on its owner's device. */
export function useRemember() {
  const offered = useSite().session_max_days > 1;
  const [chosen, choose] = useLocalStorage({
    key: "weschedule.remember",
    defaultValue: matchMedia("(display-mode: standalone)").matches,
    getInitialValueInEffect: false,
  });
  return { offered, remember: offered && chosen === true, choose };
}
