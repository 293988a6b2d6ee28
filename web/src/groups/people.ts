import i18next from "i18next";

export interface Person {
  username: string;
  name: string;
}

/** The form in which a search ignores case and accents. */
export function fold(text: string): string {
  return text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
}

/** People whose username, or a word of whose name, starts with what was typed. */
export function matchPeople<P extends Person>(people: P[], typed: string): P[] {
  const start = ` ${fold(typed)}`;
  return people.filter(({ username, name }) => fold(` ${username} ${name}`).includes(start));
}

/** People as the options of a select, by name. */
export function personOptions(people: Person[]) {
  const { compare } = new Intl.Collator(i18next.language, { numeric: true });
  return people
    .toSorted((a, b) => compare(a.name, b.name))
    .map(({ username, name }) => ({ value: username, label: `${name} (@${username})` }));
}
