import { collate } from "../core/text/collate";
import { fold } from "../core/text/fold";

/** A list of this many people gains a search box. */
export const SEARCHABLE_FROM = 10;

export interface Person {
  username: string;
  name: string;
}

/** People whose username, or a word of whose name, starts with what was typed. */
export function matchPeople<P extends Person>(people: P[], typed: string): P[] {
  const start = ` ${fold(typed.replace(/^@/, ""))}`;
  return people.filter(({ username, name }) => fold(` ${username} ${name}`).includes(start));
}

/** People as the options of a select, by name. */
export function personOptions(people: Person[]) {
  return people
    .toSorted((a, b) => collate(a.name, b.name))
    .map(({ username, name }) => ({ value: username, label: `${name} (@${username})` }));
}
