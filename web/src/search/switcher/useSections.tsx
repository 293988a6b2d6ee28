import { useDebouncedValue } from "@mantine/hooks";
import { Search, TextSearch } from "lucide-react";
import { useTranslation } from "react-i18next";
import type { Placed } from "../../core/plugins/commands";
import { unreadChats } from "../../core/shell/unread";
import { Avatar } from "../../core/ui/Avatar";
import { searchHref } from "../filters";
import { type Place, placeAt, usePlaces } from "../places";
import { useHitHref, usePeopleNamed } from "../queries";
import type { Line, Section } from "./lines";
import { MATCH, ranked } from "./ranking";
import { useCommands } from "./useCommands";

const MOST_RECENT = 5;
const MOST_MATCHES = 9;
const MOST_TARGETS = 50;

/** People whom the reader has no conversation with are the one thing asked of the server. */
function usePeople(text: string, places: Place[]) {
  const { t } = useTranslation("search");
  const hrefOf = useHitHref();
  const [asked] = useDebouncedValue(text, 120);
  const { data = [], isFetching } = usePeopleNamed(asked);
  const lines = data
    .filter((hit) => !places.some(({ username }) => username === hit.username))
    .map(
      (hit): Line => ({
        key: `@${hit.id}`,
        name: hit.title,
        detail: `@${hit.username}`,
        icon: <Avatar name={hit.title} username={hit.username} size={20} />,
        sort: t("kind.person"),
        does: { href: hrefOf(hit) },
      }),
    );
  return { lines, loading: isFetching || asked !== text };
}

/**
 * What the switcher lists for this text: anything, or else the places where a command can act.
 * It is `settled` once nothing that is on its way is likely to take the first line.
 */
export function useSections(text: string, trail: string[], asking: Placed | undefined) {
  const { t } = useTranslation("search");
  const { places: all, loading, failed } = usePlaces();
  const people = usePeople(asking ? "" : text.replace(/^@/, ""), all);
  const unread = unreadChats.useValue();
  const commands = useCommands().filter(({ does }) => !("at" in does) || all.some(does.at));

  const here = placeAt(all, location.pathname);
  const visited = [...new Set(trail.flatMap((path) => placeAt(all, path) ?? []))];
  const places = [...new Set([...visited, ...all])];

  function lineOf({ href, name, detail, icon, chat, kind }: Place): Line {
    return { key: href, name, detail, icon, chat, sort: t(`kind.${kind}`), does: { href } };
  }

  const searches: Line[] = [
    {
      key: "everywhere",
      name: text ? t("switcher.searchFor", { text }) : t("switcher.search"),
      icon: <Search size={17} />,
      does: { href: searchHref({ q: text }) },
    },
  ];
  if (here?.scope) {
    searches.push({
      key: "here",
      name: t(text ? "switcher.searchInFor" : "switcher.searchIn", { text, place: here.name }),
      icon: <TextSearch size={17} />,
      does: { href: searchHref({ q: text, ...here.scope }) },
    });
  }

  function targets({ at }: Placed): Section[] {
    // The group of a topic that was visited comes as early as the topic does.
    const near = visited.flatMap((one) => [one, placeAt(all, `/groups/${one.group?.gid}`) ?? one]);
    const lines = [...new Set([...near, ...all])].flatMap((place) => {
      const effect = at(place);
      return effect ? { ...lineOf(place), sort: undefined, does: effect } : [];
    });
    return [{ lines: (text ? ranked(lines, text) : lines).slice(0, MOST_TARGETS) }];
  }

  function suggestions(): Section[] {
    const recent = visited.filter((place) => place !== here).slice(0, MOST_RECENT);
    const waiting = places.filter(
      (place) =>
        place !== here &&
        !recent.includes(place) &&
        unread.some(({ id, messages }) => id === place.chat && messages > 0),
    );
    const pages = commands.filter(({ does }) => "href" in does);
    return [
      { title: t("switcher.recent"), lines: recent.map(lineOf) },
      {
        title: t("switcher.unread"),
        lines: waiting.slice(0, MOST_RECENT).map(lineOf),
      },
      {
        title: t("switcher.commands"),
        lines: [...searches, ...commands.filter((line) => !pages.includes(line))],
      },
      { title: t("switcher.pages"), lines: pages },
    ];
  }

  if (asking || !text) {
    return { sections: asking ? targets(asking) : suggestions(), settled: !loading, failed };
  }
  // Someone who types "age" does not mean "New message".
  const meant = ranked(commands, text).filter(({ match }) => match < MATCH.inside);
  const candidates = [...places.map(lineOf), ...meant, ...people.lines];
  const matches = ranked(candidates, text).slice(0, MOST_MATCHES);
  const sure = matches.some(({ match }) => match <= MATCH.words);
  const sections: Section[] = [{ lines: matches }, { lines: searches }];
  return { sections, settled: !loading && (sure || !people.loading), failed };
}
