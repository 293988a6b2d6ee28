import { fold } from "../../core/text/fold";

export interface Named {
  name: string;
  detail?: string | null;
  /** Words that find it without being shown. */
  also?: string;
}

/** From best to worst. */
export const MATCH = { whole: 0, start: 1, words: 2, context: 3, inside: 4 };

const SEPARATORS = /[\s\p{P}]+/u;

const wordsOf = (text: string) => fold(text).split(SEPARATORS).filter(Boolean);

/** How well the typed words fit, or null if they do not. */
function fit(typed: string[], { name, detail, also }: Named): number | null {
  const own = wordsOf(name);
  const all = [...own, ...wordsOf(`${detail ?? ""} ${also ?? ""}`)];
  const begin = (words: string[]) =>
    typed.every((part) => words.some((word) => word.startsWith(part)));
  const [wanted, whole] = [typed.join(""), own.join("")];
  if (whole.startsWith(wanted)) return whole === wanted ? MATCH.whole : MATCH.start;
  if (begin(own)) return MATCH.words;
  if (begin(all)) return MATCH.context;
  return typed.every((part) => all.join(" ").includes(part)) ? MATCH.inside : null;
}

/** What matches the text, the best first. Ties keep their order. */
export function ranked<T extends Named>(items: T[], text: string): (T & { match: number })[] {
  const typed = wordsOf(text);
  return items
    .flatMap((item) => {
      const match = fit(typed, item);
      return match === null ? [] : { ...item, match };
    })
    .sort((a, b) => a.match - b.match);
}
