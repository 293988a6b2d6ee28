import { useSearchParams } from "wouter";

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
