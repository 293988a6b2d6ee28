/** How a query follows hints. */
export interface Following {
  follows: string[];
  /** Also read while the tab is hidden, for what its title shows. Other queries wait. */
  whileHidden?: boolean;
  /** The least time between two reads, for what may lag behind a burst of changes. */
  gapMs?: number;
  /** Passes over a hint whose news the page already has. */
  ignores?: (hint: string) => boolean;
}

/**
 * For a query that only shows people's names. It stands for the hint `people/accounts`, which comes
 * with any change to any acquaintance's account, but is passed on at most twice a minute.
 */
export const NAMES = "people/names";

export function matches(pattern: string, hint: string): boolean {
  const [wanted, given] = [pattern.split("/"), hint.split("/")];
  return wanted.length === given.length && wanted.every((x, i) => x === "*" || x === given[i]);
}

/** The channel that a socket must be tuned to for these hints, unless it always is. */
export function channelOf(pattern: string): string | undefined {
  return pattern.match(/^(rooms|site|(?:group|board)\/[\w-]{1,64})\//)?.[1];
}
