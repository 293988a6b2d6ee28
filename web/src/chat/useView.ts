import { useLocalStorage } from "@mantine/hooks";
import { useSearchParams } from "wouter";
import { useMe, useSite } from "../core/session/useSession";

const MESSAGE_ID = /^\d{8}T\d{12}Z$/;

/** What the page's address asks for: a message to show, and a thread or the pins beside the chat. */
export function useView() {
  const [search, setSearch] = useSearchParams();
  const id = (name: string) => search.get(name)?.match(MESSAGE_ID)?.[0] ?? null;
  return {
    message: id("message"),
    thread: id("thread"),
    pins: search.has("pins"),
    show: setSearch,
  };
}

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
