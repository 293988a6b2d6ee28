import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { useTranslation } from "react-i18next";
import { Avatar } from "../../core/ui/Avatar";
import { matchPeople, type Person } from "../../groups/people";
import { emojiQuery, partialShortcode } from "../emoji/shortcodes";
import { partialMention } from "../mentions";

const MOST = 6;

export interface Suggestion {
  /** What takes the place of the `@…` or `:…` being typed. */
  text: string;
  label: ReactNode;
}

/** Completions for the end of a text, and how many of its characters each replaces. */
export function useSuggestions(text: string, people: Person[]) {
  const { t, i18n } = useTranslation("chat");
  const [name, code] = [partialMention(text), partialShortcode(text)];
  const emoji = useQuery({ ...emojiQuery(i18n.language), enabled: code !== null }).data;
  let suggestions: Suggestion[] = [];
  if (name !== null) {
    suggestions = matchPeople(people, name)
      .slice(0, MOST)
      .map((person) => ({
        text: `@${person.username}`,
        label: (
          <>
            <Avatar name={person.name} username={person.username} size={22} />
            <bdi>{person.name}</bdi> <bdi data-dimmed>@{person.username}</bdi>
          </>
        ),
      }));
  } else if (code !== null && emoji) {
    suggestions = emoji
      .search(code)
      .slice(0, MOST)
      .map(({ emoji: picture, codes, label }) => ({
        text: picture,
        label: `${picture}  ${codes[0] ? `:${codes.find((one) => one.startsWith(code)) ?? codes[0]}:` : label}`,
      }));
  }
  const title = t(name === null ? "emoji.title" : "mention");
  return { suggestions, title, replaces: (name ?? code ?? "").length + 1 };
}
