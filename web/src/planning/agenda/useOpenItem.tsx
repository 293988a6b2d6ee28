import { lazy } from "react";
import { useLocation, useSearchParams } from "wouter";
import { Deferred } from "../../core/ui/Deferred";
import type { AgendaItem } from "./agenda";

const OpenItem = lazy(() => import("./OpenItem"));

/** An event opens over the page, and is in its address so that Back closes it. Render `dialog`. */
export function useOpenItem(items: AgendaItem[] | undefined) {
  const [path] = useLocation();
  const [search, setSearch] = useSearchParams();
  const item = items?.find(({ id }) => id === search.get("event"));
  return {
    hrefOf: ({ id, event, personal, link }: AgendaItem) =>
      event || personal ? `${path}?event=${id}` : link,
    dialog: item && (
      <Deferred>
        <OpenItem key={item.id} item={item} onClose={() => setSearch({}, { replace: true })} />
      </Deferred>
    ),
  };
}
