// The server has the same rule in chalicelib/domain/chat/mentions.py, and both are held to the
// cases in tests/support/mentions.json.
import type { ReactNode } from "react";
import type { Person } from "../groups/people";
import classes from "./Mention.module.css";

export const EVERYONE = "everyone";

const AT_SIGN = "(?<![A-Za-z0-9À-ɏ@])(?<![A-Za-z0-9À-ɏ][_.+-])@";
const WORD = String.raw`[\p{L}\p{N}\p{M}_.-]`;
const MENTION = new RegExp(`${AT_SIGN}(${WORD}{1,100})`, "gu");
const BEING_TYPED = new RegExp(`${AT_SIGN}(${WORD}{0,100})$`, "u");
const ADDRESS =
  /(?::\/\/|(?<![a-z0-9.@_-])(?:www\.|(?:[a-z0-9-]+\.)+[a-z]{2,}\/))(?:\([^\s()]*\)|[^\s<`()])*/gi;
// Thai, Lao, Burmese, Khmer, Japanese, Chinese and Korean join the next word or particle to a name.
const UNSPACED =
  /^[\u0e00-\u0eff\u1000-\u109f\u1780-\u17ff\u3005-\u9fff\uac00-\ud7af\uff66-\uff9f]/;
const LONGEST_JOINED_NAME = 30;

// Through upper case, "ß" meets "ss" and "ς" meets "σ", as they do on the server.
const fold = (name: string) => name.toUpperCase().toLowerCase().normalize();

/** The names that the word after an "@" may begin with, longest first. */
function readings(word: string): string[] {
  const names = [];
  for (let end = word.length; end > 0; end--) {
    const following = word.slice(end).replace(/^[._-]+/, "");
    const joined = UNSPACED.test(following) || UNSPACED.test(word.charAt(end - 1));
    if (!following || (joined && end <= LONGEST_JOINED_NAME)) names.push(word.slice(0, end));
  }
  return names;
}

/** The part of a name that follows an "@" at the end of the text, or null. */
export function partialMention(text: string): string | null {
  return text.match(BEING_TYPED)?.[1] ?? null;
}

/** A `renderText` for Markdown that highlights mentions of these people. */
export function mentionHighlighter(people: Person[], reader: string) {
  const byName = new Map(people.map((person) => [fold(person.username), person]));
  return (text: string): ReactNode => {
    if (!text.includes("@")) return text;
    const prose = text.replace(ADDRESS, (address) => address.replaceAll("@", "%"));
    const parts: ReactNode[] = [];
    let position = 0;
    for (const { index, 1: word = "" } of prose.matchAll(MENTION)) {
      const names = readings(word);
      const name = names.find((one) => byName.has(fold(one))) ?? names.at(-1) ?? word;
      const person = byName.get(fold(name));
      // Isolated, the "@" stays with its name in a sentence that runs the other way.
      parts.push(
        text.slice(position, index),
        <bdi key={index}>
          {person ? (
            <mark
              className={classes.mention}
              title={person.name}
              data-mine={[reader, EVERYONE].includes(person.username)}
            >
              @{name}
            </mark>
          ) : (
            `@${name}`
          )}
        </bdi>,
      );
      position = index + 1 + name.length;
    }
    return [...parts, text.slice(position)];
  };
}
