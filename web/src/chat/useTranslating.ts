import { useLocalStorage } from "@mantine/hooks";
import { useMe, useSite } from "../core/session/useSession";

/** The reader's language while they want chats translated, or else null. */
export function useTranslating() {
  const { oid, lang } = useMe();
  const [wanted, setWanted] = useLocalStorage({
    key: `weschedule.translate.${oid}`,
    defaultValue: false,
    getInitialValueInEffect: false,
  });
  return [useSite().translates && wanted ? lang : null, setWanted] as const;
}
