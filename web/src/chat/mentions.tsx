import type { ReactNode } from "react";
import type { Person } from "../groups/people";
import classes from "./messages/Message.module.css";

// An "@" inside a word is an email address, and a full stop after a name ends the sentence.
const MENTION = /(?<![\w.@/-])(@[\p{L}\p{N}\p{M}_.-]*[\p{L}\p{N}\p{M}_])/u;
const BEING_TYPED = /(?<![\w.@/-])@([\p{L}\p{N}\p{M}_.-]*)$/u;

/** The part of a name that follows an "@" at the end of the text, or null. */
export function partialMention(text: string): string | null {
  return text.match(BEING_TYPED)?.[1] ?? null;
}

/** A `renderText` for Markdown that highlights mentions of these people. */
export function mentionHighlighter(people: Person[], reader: string) {
  const byMention = new Map(people.map((person) => [`@${person.username.toLowerCase()}`, person]));
  return (text: string): ReactNode =>
    text.split(MENTION).map((part, index) => {
      const person = byMention.get(part.toLowerCase());
      if (!person) return part;
      return (
        <mark
          // biome-ignore lint/suspicious/noArrayIndexKey: parts of a text have no other identity
          key={index}
          className={classes.mention}
          title={person.name}
          data-mine={person.username === reader}
        >
          {part}
        </mark>
      );
    });
}
